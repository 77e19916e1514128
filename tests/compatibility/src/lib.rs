//! Grammars and a client that every later release must keep working.
//!
//! **These files may be added to, but never changed.** If one of them stops compiling or passing, so does
//! somebody's program: mend the generator.
//!
//! | Files | Hold a release to |
//! |---|---|
//! | `grammars/*.g` | the notation |
//! | `build.rs`, `tests/client` | the generated API, the macro and the public items of `gen-core` |
//! | `gen-cli/tests/cli/compatibility.rs`, in the workspace | commands, flags, exit statuses and JSON |
//!
//! A new feature gets a new grammar and new tests. They assert values, spans, kinds and expected sets. The wording
//! of messages, the numbers of states and `gen_core::unstable` may change, and are left alone.
