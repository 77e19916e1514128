%skip Space;

Program    : Assignment*;
Assignment : Target "=" Sum ";" { println!("=") };
Target     : name=Name { print!("{name} ") };

Sum
  : Sum "+" Product { print!("+ ") }
  | Sum "-" Product { print!("- ") }
  | Product;
Product
  : Product "*" Value { print!("* ") }
  | Product "/" Value { print!("/ ") }
  | Value;
Value
  : "(" Sum ")"
  | "-" Value     { print!("neg ") }
  | name=Name     { print!("{name} ") }
  | number=Number { print!("{number} ") };

Name   : [a-z]+;
Number : [0-9]+;
Space  : [ \n]+;
