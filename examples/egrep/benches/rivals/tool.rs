//! Running one of the programs, with its output going to a pipe.

use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

pub struct Tool {
    pub name: &'static str,
    /// The program, and the flags that make it read patterns and files as `grep -E` does.
    pub command: &'static [&'static str],
    /// What it takes for `-r`.
    pub recursive: &'static str,
}

impl Tool {
    pub fn command(&self, wrapper: &[&str], args: &[&str], folder: &Path) -> Command {
        let args = (args.iter()).map(|&arg| if arg == "-r" { self.recursive } else { arg });
        let mut words = wrapper.iter().chain(self.command).copied().chain(args);
        let mut command = Command::new(words.next().expect("a tool names its program"));
        command.args(words).current_dir(folder).env("LC_ALL", "C.UTF-8");
        command.stdin(Stdio::null()).stdout(Stdio::piped());
        command
    }

    /// The output; for a recursive search sorted, since the rivals keep no order.
    pub fn output(&self, args: &[&str], folder: &Path) -> io::Result<Vec<u8>> {
        let output = (self.command(&[], args, folder).output())
            .map_err(|error| io::Error::other(format!("cannot run {}: {error}", self.name)))?;
        if !args.contains(&"-r") {
            return Ok(output.stdout);
        }
        let mut lines: Vec<_> = output.stdout.split_inclusive(|&byte| byte == b'\n').collect();
        lines.sort_unstable();
        Ok(lines.concat())
    }

    /// From the start of the process to its end.
    pub fn seconds(&self, args: &[&str], folder: &Path) -> io::Result<f64> {
        let mut buffer = vec![1; 1 << 16];
        let started = Instant::now();
        let mut child = self.command(&[], args, folder).spawn()?;
        let mut pipe = child.stdout.take().expect("the output is piped");
        while pipe.read(&mut buffer)? > 0 {}
        child.wait()?;
        Ok(started.elapsed().as_secs_f64())
    }

    /// One run under GNU `time`.
    pub fn measure(&self, args: &[&str], folder: &Path) -> io::Result<Measured> {
        let started = Instant::now();
        let run = self.command(&["time", "-f%M"], args, folder).output()?;
        let seconds = started.elapsed().as_secs_f64();
        let report = String::from_utf8_lossy(&run.stderr);
        let kilobytes: f64 =
            report.lines().last().unwrap_or("").parse().map_err(io::Error::other)?;
        Ok(Measured { output: run.stdout, seconds, megabytes: kilobytes / 1024.0 })
    }
}

pub struct Measured {
    pub output: Vec<u8>,
    pub seconds: f64,
    /// The largest resident size.
    pub megabytes: f64,
}
