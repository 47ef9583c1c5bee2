//! Standard input that is answered as it arrives.

use std::io::{self, IsTerminal};

use easel_core::{Input, Lines, Result};

/// The lines of standard input. Telling an encoding takes a look ahead, which would wait for what has not
/// been typed yet, so that is done only if the first byte is not plain text.
pub fn lines() -> Result<Lines> {
    let name = "standard input";
    let mut input = Input::raw(io::stdin(), name);
    let is_plain = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    if !io::stdin().is_terminal() && !input.peek(1)?.first().is_none_or(is_plain) {
        input = Input::new(input, name)?;
    }
    Ok(Lines::new(input))
}
