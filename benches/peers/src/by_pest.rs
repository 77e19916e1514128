//! pest.

use model::{Contestant, Entrant};

pub const CONTESTANTS: &[Contestant] = &[
    Contestant::json("pest", Entrant::Count(json::count)),
    Contestant::json("pest", Entrant::Json(json::tree)),
    Contestant::clike("pest", Entrant::Count(clike::count)),
    Contestant::clike("pest", Entrant::CLike(clike::tree)),
];

mod json {
    use model::json::Value;
    use pest::Parser;
    use pest::iterators::Pair;

    #[derive(pest_derive::Parser)]
    #[grammar = "../grammars/json.pest"]
    struct Json;

    pub fn count(input: &str) -> usize {
        Json::parse(Rule::document, input)
            .unwrap()
            .flatten()
            .filter(|pair| !matches!(pair.as_rule(), Rule::key | Rule::EOI))
            .count()
    }

    pub fn tree(input: &str) -> Value<'_> {
        value(Json::parse(Rule::document, input).unwrap().next().unwrap())
    }

    fn value(pair: Pair<'_, Rule>) -> Value<'_> {
        match pair.as_rule() {
            Rule::object => {
                let mut parts = pair.into_inner();
                Value::Object(std::iter::from_fn(|| Some((parts.next()?.as_str(), value(parts.next()?)))).collect())
            }
            Rule::array => Value::Array(pair.into_inner().map(value).collect()),
            Rule::string => Value::String(pair.as_str()),
            Rule::number => Value::Number(pair.as_str()),
            Rule::null => Value::Null,
            rule => Value::Bool(rule == Rule::yes),
        }
    }
}

mod clike {
    use model::clike::{Expr, Function, Stmt};
    use pest::Parser;
    use pest::iterators::Pair;
    use pest::pratt_parser::{Assoc, Op, PrattParser};
    use std::sync::LazyLock;

    #[derive(pest_derive::Parser)]
    #[grammar = "../grammars/clike.pest"]
    struct CLike;

    static OPERATORS: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
        let levels = [Rule::or, Rule::and, Rule::equality, Rule::order, Rule::sum, Rule::product];
        levels
            .into_iter()
            .fold(PrattParser::new(), |parser, rule| parser.op(Op::infix(rule, Assoc::Left)))
            .op(Op::prefix(Rule::unary))
    });

    pub fn count(input: &str) -> usize {
        let is_node = |pair: &Pair<Rule>| {
            !matches!(pair.as_rule(), Rule::label | Rule::parameters | Rule::block | Rule::expr | Rule::EOI)
        };
        CLike::parse(Rule::program, input).unwrap().flatten().filter(is_node).count()
    }

    pub fn tree(input: &str) -> Vec<Function<'_>> {
        let functions = CLike::parse(Rule::program, input).unwrap().filter_map(|pair| {
            let mut parts = pair.into_inner();
            let (name, parameters) =
                (parts.next()?.as_str(), parts.next()?.into_inner().map(|name| name.as_str()).collect());
            Some(Function { name, parameters, body: block(parts.next()?) })
        });
        functions.collect()
    }

    fn block(pair: Pair<'_, Rule>) -> Vec<Stmt<'_>> {
        pair.into_inner().filter_map(statement).collect()
    }

    fn statement(pair: Pair<'_, Rule>) -> Option<Stmt<'_>> {
        let (rule, mut parts) = (pair.as_rule(), pair.into_inner());
        Some(match rule {
            Rule::declare => Stmt::Declare(parts.next()?.as_str(), expr(parts.next()?)),
            Rule::branch => Stmt::If(expr(parts.next()?), block(parts.next()?), parts.next().map(block)),
            Rule::repeat => Stmt::While(expr(parts.next()?), block(parts.next()?)),
            Rule::result => Stmt::Return(expr(parts.next()?)),
            _ => Stmt::Simple(expr(parts.next()?), parts.next().map(expr)),
        })
    }

    fn expr(pair: Pair<'_, Rule>) -> Expr<'_> {
        OPERATORS
            .map_primary(|pair| match pair.as_rule() {
                Rule::name => Expr::Name(pair.as_str()),
                Rule::number => Expr::Number(pair.as_str()),
                Rule::string => Expr::String(pair.as_str()),
                Rule::call => {
                    let mut parts = pair.into_inner();
                    Expr::Call(parts.next().unwrap().as_str(), parts.map(expr).collect())
                }
                _ => expr(pair),
            })
            .map_prefix(|operator, operand| Expr::Unary(operator.as_str(), Box::new(operand)))
            .map_infix(|left, operator, right| Expr::binary(left, operator.as_str(), right))
            .parse(pair.into_inner())
    }
}
