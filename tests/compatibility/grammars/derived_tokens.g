%skip Space;
Name : [a-z]+;
Number -> u32 : [0-9]+ { text.parse()? };
Space : [ ]+;
