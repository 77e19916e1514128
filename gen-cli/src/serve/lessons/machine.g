use std::collections::HashMap;

%context code: Vec<Op>;
%skip Space;
%left "+" "-";
%left "*";

// The value is the code, and what it prints is its result.
Program -> Vec<Op> : Statement* { execute(code)?; code.clone() };

Statement
  : name=Name "=" Expr ";" { code.push(Op::Store(name.into())) }
  | "print" Expr ";"       { code.push(Op::Print) }
  | "while" top={ code.len() } -> (usize) Expr exit={ code.push(Op::JumpIfZero(0)); code.len() - 1 } -> (usize) "{"
    Statement* "}" {
        code.push(Op::Jump(top));
        code[exit] = Op::JumpIfZero(code.len());
    };

Expr
  : Expr "+" Expr { code.push(Op::Add) }
  | Expr "-" Expr { code.push(Op::Subtract) }
  | Expr "*" Expr { code.push(Op::Multiply) }
  | "(" Expr ")"
  | name=Name     { code.push(Op::Load(name.into())) }
  | number=Number { code.push(Op::Push(number)) };

Name : [a-z]+;
Number -> i64 : [0-9]+ { text.parse()? };
Space : [ \n]+;

%code {
    #[derive(Clone, Debug)]
    pub enum Op {
        Push(i64), Load(String), Store(String),
        Add, Subtract, Multiply,
        Jump(usize), JumpIfZero(usize), Print,
    }

    fn execute(code: &[Op]) -> Result<(), String> {
        let (mut stack, mut next) = (Vec::<i64>::new(), 0);
        let mut variables = HashMap::new();
        while let Some(op) = code.get(next) {
            next += 1;
            let mut pop = || stack.pop().unwrap_or(0);
            let result = match op {
                Op::Push(number) => Some(*number),
                Op::Load(name) => Some(*variables.get(name).ok_or(format!("{name} has no value"))?),
                Op::Add => pop().checked_add(pop()),
                Op::Subtract => { let last = pop(); pop().checked_sub(last) }
                Op::Multiply => pop().checked_mul(pop()),
                Op::Store(name) => { variables.insert(name, pop()); continue }
                Op::Jump(target) => { next = *target; continue }
                Op::JumpIfZero(target) => { if pop() == 0 { next = *target } continue }
                Op::Print => { println!("{}", pop()); continue }
            };
            stack.push(result.ok_or("a number has grown too large")?);
        }
        Ok(())
    }
}
