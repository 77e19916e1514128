//! The JSON example against Nicolas Seriot's JSONTestSuite.

#[test]
#[ignore = "needs ../shared"]
fn accepts_and_rejects_what_the_suite_says() {
    let path = test_support::shared("json-suite/cases.tsv");
    let (mut accepted, mut rejected) = (0, 0);
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let (name, hex) = line.split_once('\t').unwrap();
        let bytes: Vec<u8> =
            (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect();
        let value = str::from_utf8(&bytes).ok().and_then(|text| json::parse(text).ok());
        if let Some(value) = &value {
            assert_eq!(&json::parse(&value.to_string()).unwrap(), value, "{name}");
        }
        match (&name[..2], value) {
            ("y_", Some(_)) => accepted += 1,
            ("n_", None) => rejected += 1,
            (kind, value) => assert_eq!(kind, "i_", "{name} gives {value:?}"),
        }
    }
    assert_eq!((accepted, rejected), (95, 188));
}

#[test]
fn a_value_too_deep_to_drop_is_refused() {
    let input = format!("{}{}", "[".repeat(100_000), "]".repeat(100_000));
    assert!(json::parse(&input).unwrap_err().message().contains("too deeply"));
}
