// Tokens that can read far and fail. Each begins with a character of its own, which `Any` then takes.

Ahead      : "a" (?= "a"* "!");
Nested     : "b" (?! ("b" (?! "b"* "!"))* "?") "!";
EachStep   : ("c" (?= "c"* ("?" | r"\z")))+ "!";
Anchored   : "d"+ r"\b" "!" | r"(?m)^d+$" "!";
Until      : "e" r"(?s:.)+?" (?= "!" | "e" "e"* "?");
Difference : ("f"+ - "ff") "!";
Long       : r"\[(=*)\[(?s:.)*?\]\1\]";
Dollars    : r"\$([0-9]*)\$(?s:.)*?\$\1\$";
InLine     : r"<([0-9]+)>.*?</\1>";
Raw        : r##"r(#*)"(?s:.)*?"\1"##;
Pairs      : r"\{([0-9]+):(?s:..)*?:\1\}";
Any        : [];
