#![forbid(unsafe_code)]

mod count;
mod runs;
mod unicode;
#[rustfmt::skip]
mod unicode_tables;
mod words;

reflow_pack::export!(words::Words, count::Count);
