// A grammar with no scanner. Its input is another scanner's tokens, or the tokens' names.
%start Sum NameList;
%token Number -> (u32), Name;
%token Stop Spare;
%alias Number "a number";

Sum -> u32 : a=Sum "+" b=Term { a + b } | Term;
Term -> u32 : Number | name=Name { name.len() as u32 };
NameList -> Vec<&str> : names=Name ++ "," (Stop | Spare) { names };
