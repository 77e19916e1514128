//! Evaluates each argument, or else each line of standard input.

use std::process::ExitCode;

mod calc {
    gen_macros::grammar! {
        %skip Space;
        %left "+" "-";
        %left "*" "/";
        %right NEG;

        Expr -> f64
          : a=Expr "+" b=Expr { a + b }
          | a=Expr "-" b=Expr { a - b }
          | a=Expr "*" b=Expr { a * b }
          | a=Expr "/" b=Expr { a / b }
          | "-" e=Expr %prec NEG { -e }
          | "(" Expr ")"
          | Number
          ;

        Number -> f64 : r"[0-9]+" ("." r"[0-9]+")? { text.parse()? } ;
        Space : r"[ \t\r\n]+" ;
    }
}

/// Prints the value or the error, and says whether there was a value.
fn evaluate(input: &str) -> bool {
    let result = calc::parse(input);
    match &result {
        Ok(value) => println!("{value}"),
        Err(error) => eprintln!("{}", error.render("input", input)),
    }
    result.is_ok()
}

fn main() -> std::io::Result<ExitCode> {
    let arguments = std::env::args_os().skip(1);
    let mut is_fine = true;
    if arguments.len() == 0 {
        for line in std::io::stdin().lines() {
            let line = line?;
            is_fine &= line.trim().is_empty() || evaluate(&line);
        }
    }
    for argument in arguments {
        is_fine &= evaluate(&argument.to_string_lossy());
    }
    Ok(if is_fine { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
