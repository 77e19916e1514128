//! LALRPOP with logos.

macro_rules! style {
    ($style:ident, $name:literal) => {
        pub mod $style {
            use crate::lexers::spanned;
            use model::{Contestant, Entrant};

            style!(@modules $style: json_count json_tree clike_count clike_tree);

            pub const CONTESTANTS: &[Contestant] = &[
                Contestant::json($name, style!(@count json_count)),
                Contestant::clike($name, style!(@count clike_count)),
                Contestant::json($name, Entrant::Json(|input| json_tree::StartParser::new().parse(input, spanned(input)).unwrap())),
                Contestant::clike($name, Entrant::CLike(|input| clike_tree::StartParser::new().parse(input, spanned(input)).unwrap())),
            ];
        }
    };
    (@modules $style:ident: $($module:ident)*) => {$(
        #[allow(clippy::all, unused)]
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($module), "_", stringify!($style), ".rs"));
        }
    )*};
    (@count $module:ident) => {
        Entrant::Count(|input| {
            let mut nodes = 0;
            $module::StartParser::new().parse(&mut nodes, spanned(input)).unwrap();
            nodes
        })
    };
}

style!(tables, "LALRPOP + logos");
style!(ascent, "LALRPOP + logos, ascent");
