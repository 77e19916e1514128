%skip Space;

Number -> u32 : [0-9]+ { text.parse()? };
Space : [ \t\r\n]+;
