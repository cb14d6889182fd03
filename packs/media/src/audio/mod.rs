pub mod actors;
mod analyser;
mod encoding;
mod frame;
mod wav_header;
mod wav_reader;
