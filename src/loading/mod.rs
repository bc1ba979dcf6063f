//! Files of documents on their way into the record, alike from a page, a folder, the command line and the API.

mod loaded;
mod long_file;
mod tables;
mod typed_file;

pub(crate) use loaded::Loaded;
pub(crate) use long_file::LongFile;
pub(crate) use typed_file::TypedFile;
