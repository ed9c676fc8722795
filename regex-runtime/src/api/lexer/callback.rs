//! What a rule's callback may return.

/// From the callback of a variant without a field: drop the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// From a callback: either a value, or nothing in place of the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<V> {
    /// Yield the variant with this value; `()` if it has no field.
    Emit(V),
    /// Drop the token.
    Skip,
}

/// What a callback may return, for a variant that holds a `V` in a lexer whose errors are `E`.
#[diagnostic::on_unimplemented(
    message = "a lexer's callback cannot return `{Self}` for a variant that holds `{V}`",
    note = "return the value, or an `Option`, a `Result` or a `Filter` of it",
    note = "for a variant without a field, `bool` and `Skip` will do too"
)]
pub trait Outcome<V, E> {
    /// `Err(None)` stands for the lexer's own error.
    fn settle(self) -> Result<Filter<V>, Option<E>>;
}

macro_rules! outcomes {
    ($([$($generics:tt)*] $value:ty: $returned:ty => |$this:pat_param| $settled:expr;)*) => {$(
        impl<$($generics)*> Outcome<$value, E> for $returned {
            #[inline(always)]
            fn settle(self) -> Result<Filter<$value>, Option<E>> {
                let $this = self;
                $settled
            }
        }
    )*};
}

outcomes! {
    [V, E] V: V => |value| Ok(Filter::Emit(value));
    [V, E] V: Option<V> => |value| value.map(Filter::Emit).ok_or(None);
    [V, E] V: Filter<V> => |filter| Ok(filter);
    [V, E: From<F>, F] V: Result<V, F> => |value| value.map(Filter::Emit).map_err(|e| Some(e.into()));
    [V, E: From<F>, F] V: Result<Filter<V>, F> => |filter| filter.map_err(|e| Some(e.into()));
    [E] (): bool => |is_valid| is_valid.then_some(Filter::Emit(())).ok_or(None);
    [E] (): Skip => |Skip| Ok(Filter::Skip);
    [E: From<F>, F] (): Result<Skip, F> => |skip| skip.map(|Skip| Filter::Skip).map_err(|e| Some(e.into()));
}
