//! Build scripts with several grammars. Cargo gives these tests an `OUT_DIR` too.

use gen_core::{Builder, ErrorKind};
use std::fs;
use std::path::Path;

#[test]
fn two_grammars_never_share_a_file() {
    let (sources, out_dir) = (tempfile::tempdir().unwrap(), Path::new(env!("OUT_DIR")));
    let [first, second] = ["a", "b"].map(|name| {
        let path = sources.path().join(name).join("twin.g");
        fs::create_dir(path.parent().unwrap()).unwrap();
        fs::write(&path, format!("Rule_{name} : \"x\" \"y\";")).unwrap();
        path
    });
    let written = |name: &str| fs::read_to_string(out_dir.join(name)).unwrap();
    gen_core::build(&first).unwrap();
    gen_core::build(&first).unwrap();
    for builder in [Builder::new(&second), Builder::new(&second).output("./twin.rs")] {
        let error = builder.generate().unwrap_err();
        let says = |part: &str| error.to_string().contains(part);
        assert!(says(first.to_str().unwrap()) && says(second.to_str().unwrap()) && says(".output("), "{error}");
        assert!(error.kind() == ErrorKind::Usage && written("twin.rs").contains("Rule_a"));
    }

    // The way out, into folders that are not there yet.
    let folder = tempfile::tempdir_in(out_dir).unwrap();
    let output = format!("{}/deep/b/twin.rs", folder.path().file_name().unwrap().display());
    Builder::new(&second).output(&output).generate().unwrap();
    assert!(written(&output).contains("Rule_b"));

    // Nothing is lost if the script has moved the first one away.
    fs::rename(out_dir.join("twin.rs"), folder.path().join("moved.rs")).unwrap();
    gen_core::build(&second).unwrap();
    assert!(written("twin.rs").contains("Rule_b"));
}
