%alias Item "an item";
%hint "[a;a]" "items are divided by commas";

List : "[" Item ++ "," "]" ";"?;
Item : "a" | "b" | List;
