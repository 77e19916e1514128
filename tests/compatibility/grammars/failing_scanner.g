// The user's own scanner, with errors, a tree and recovery.
%scanned;
%tree;
%error String;
%token Digit -> (u32), Stop;

Lines -> Vec<u32> : Line*;
Line -> u32 : digit=Digit Stop { digit } | error Stop { 0 };
