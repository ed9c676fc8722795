#!/usr/bin/env python3
"""Writes the rules in YAML files as the JSON lines that the benchmark `rules` reads.

Usage: rule-files.py FILE... > SET.jsonl

It takes the layouts of mazen160/secrets-patterns-db and mongodb/kingfisher, and needs PyYAML.
"""
import json
import sys

import yaml

for file in sys.argv[1:] or sys.exit(__doc__):
    with open(file, encoding="utf-8") as text:
        rules = yaml.safe_load(text)
    patterns = [entry["pattern"]["regex"] for entry in rules.get("patterns", [])]
    patterns += [rule["pattern"] for rule in rules.get("rules", [])]
    for pattern in patterns:
        print(json.dumps({"pattern": str(pattern)}))
