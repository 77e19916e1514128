// When actions run, and what they see.
%start Order Sum Tree Labels Spans Empty Peek Checked Branch;
%context log: Vec<String>;
%skip Space Comment;

Order : { log.push("begin".into()) } Item ++ ("," { log.push("comma".into()) }) { log.push("end".into()) };
Item  : a=Number { log.push(format!("middle {a}")) } "!"? { log.push(format!("item {a}")) };

Sum -> i64 : total=Number ("+" n=Number { total += n } | "-" ("(" n=Number { total -= n } ")")+)* { total };

Tree -> (String, Vec<String>)
  : seen={ Vec::new() } -> (Vec<String>) left=Word between=Word
    ("." right=Word { seen.push(left.clone()); left = format!("({left} {right})") })* { (left + &between, seen) };
Word -> String : name=Name { name.to_owned() };

Labels -> String
  : "while" top={ log.push("L1:".into()); 1 } -> (u8) Number { top += 1 } "do" { format!("L{top}") };

Spans -> Vec<core::ops::Range<usize>>
  : "(" inner=Phrase ")" so_far={ span } -> (core::ops::Range<usize>)
    group=("[" "]" { span } -> (core::ops::Range<usize>))? { [inner, so_far, span].into_iter().chain(group).collect() };
Phrase  -> core::ops::Range<usize> : "very"? "foo" "bar"? { span };
Empty   -> core::ops::Range<usize> : "(" Nothing ")";
Nothing -> core::ops::Range<usize> : "very"* { span };

Peek -> String : seen=Seen Name? { seen };
Seen -> String : "(" { format!("{:?} {:?} {:?}", next.kind, next.text, next.span) };

Checked -> i64 : "(" Quotient ")";
Quotient -> i64 : a=Number "/" b=Number {
    if b == 1 {
        return Err("no point".into());
    }
    a.checked_div(b).ok_or("division by zero")?
};

Branch -> String : "if" then=Branch rest=Rest { format!("if({then}{rest})") } | name=Name { name.into() };
Rest   -> String : "else" other=Branch { format!(" else {other}") } | ~"else" { String::new() };

Number -> i64 : [0-9]+ { log.push(format!("scan {text}")); text.parse()? };
Name    : [a-z]+;
Space   : [ ]+;
Comment : [#] []* [#] { log.push(format!("comment {span:?}")) };
