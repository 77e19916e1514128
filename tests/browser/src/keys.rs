//! The keys that have no character, as WebDriver writes them.

macro_rules! keys {
    ($($name:ident = $code:literal,)*) => { $(#[doc = concat!("The key ", stringify!($name), ".")] pub const $name: &str = $code;)* };
}

keys! {
    BACKSPACE = "\u{e003}",
    TAB = "\u{e004}",
    ENTER = "\u{e007}",
    SHIFT = "\u{e008}",
    CONTROL = "\u{e009}",
    ESCAPE = "\u{e00c}",
    END = "\u{e010}",
    HOME = "\u{e011}",
    LEFT = "\u{e012}",
    RIGHT = "\u{e014}",
    DOWN = "\u{e015}",
    F6 = "\u{e036}",
}
