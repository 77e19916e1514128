use std::collections::HashMap;

%context cx: Translator;
%skip Space;

Program : Statement*;
Statement
  : ty=Type name=Name ";"        { cx.declare(name, ty)? }
  | to=Variable "=" from=Sum ";" { cx.assign(to, from)? };

Type -> Type : "int" { Type::Int } | "real" { Type::Real };

Sum -> Operand
  : a=Sum op=("+" | "-") b=Product { cx.binary(op, a, b) }
  | Product;
Product -> Operand
  : a=Product op=("*" | "/") b=Value { cx.binary(op, a, b) }
  | Value;
Value -> Operand
  : "(" Sum ")"
  | Variable
  | text=Int  { (text.into(), Type::Int) }
  | text=Real { (text.into(), Type::Real) };
Variable -> Operand : name=Name { cx.variable(name)? };

Name  : [a-z]+;
Int   : [0-9]+;
Real  : [0-9]+ "." [0-9]+;
Space : [ \n]+;

%code {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Type { Int, Real }

    /// Where a value is kept, and its type.
    type Operand = (String, Type);

    #[derive(Default)]
    pub struct Translator {
        names: HashMap<String, Type>,
        temporaries: usize,
    }

    impl Translator {
        fn declare(&mut self, name: &str, ty: Type) -> Result<(), String> {
            match self.names.insert(name.into(), ty) {
                Some(_) => Err(format!("{name} is declared twice")),
                None => Ok(()),
            }
        }

        fn variable(&self, name: &str) -> Result<Operand, String> {
            match self.names.get(name) {
                Some(&ty) => Ok((name.into(), ty)),
                None => Err(format!("{name} is not declared")),
            }
        }

        /// Prints a tetrad, and gives the name of its result.
        fn tetrad(&mut self, op: &str, a: &str, b: &str) -> String {
            self.temporaries += 1;
            let result = format!("t{}", self.temporaries);
            println!("({op}, {a}, {b}, {result})");
            result
        }

        fn convert(&mut self, (name, from): Operand, to: Type) -> String {
            if from == to { name } else { self.tetrad("real", &name, "_") }
        }

        fn binary(&mut self, op: &str, a: Operand, b: Operand) -> Operand {
            let ty = if a.1 == b.1 { a.1 } else { Type::Real };
            let (a, b) = (self.convert(a, ty), self.convert(b, ty));
            (self.tetrad(op, &a, &b), ty)
        }

        fn assign(&mut self, to: Operand, from: Operand) -> Result<(), String> {
            if (to.1, from.1) == (Type::Int, Type::Real) {
                return Err(format!("{} is an int, and cannot hold a real", to.0));
            }
            let from = self.convert(from, to.1);
            println!("(=, {from}, _, {})", to.0);
            Ok(())
        }
    }
}
