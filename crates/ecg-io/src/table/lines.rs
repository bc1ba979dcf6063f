//! The lines of a text file of any length, whatever their ends and whether or not it is UTF-16.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use sinka_text::{Message, message};

use crate::fault::unreadable;

const LONGEST_LINE_BYTES: usize = 1 << 16;

pub(super) struct Lines {
    pub(super) path: PathBuf,
    reader: BufReader<Box<dyn Read + Send>>,
    follows_return: bool,
    /// The line last read, without its end; UTF-16 has become UTF-8.
    pub(super) bytes: Vec<u8>,
    pub(super) number: u64,
    /// The file ends in this line, with no line end.
    pub(super) is_unended: bool,
}

impl Lines {
    pub(super) fn open(path: &Path) -> Result<Self, Message> {
        let reader = BufReader::with_capacity(1 << 16, transcoded(path).map_err(|error| unreadable(path, &error))?);
        Ok(Self {
            path: path.to_owned(),
            reader,
            follows_return: false,
            bytes: Vec::new(),
            number: 0,
            is_unended: false,
        })
    }

    /// Reads the next line; `false` at the end of the file.
    pub(super) fn advance(&mut self) -> Result<bool, Message> {
        self.bytes.clear();
        self.number += 1;
        while self.bytes.len() <= LONGEST_LINE_BYTES {
            let ahead = self.reader.fill_buf().map_err(|error| unreadable(&self.path, &error))?;
            if ahead.is_empty() {
                self.is_unended = !self.bytes.is_empty();
                return Ok(self.is_unended);
            }
            let start = usize::from(std::mem::take(&mut self.follows_return) && ahead[0] == b'\n');
            let end = (start..ahead.len()).find(|&at| matches!(ahead[at], b'\n' | b'\r'));
            self.bytes.extend_from_slice(&ahead[start..end.unwrap_or(ahead.len())]);
            self.follows_return = end.is_some_and(|end| ahead[end] == b'\r');
            let used = end.map_or(ahead.len(), |end| end + 1);
            self.reader.consume(used);
            if end.is_some() {
                return Ok(true);
            }
        }
        Err(message!("ecg-table-line-long", line = self.number))
    }
}

fn transcoded(path: &Path) -> io::Result<Box<dyn Read + Send>> {
    let (mut file, mut head) = (File::open(path)?, Vec::new());
    file.by_ref().take(256).read_to_end(&mut head)?;
    // Without a byte-order mark, UTF-16 shows by the zero in every digit.
    let has_zeros = |from: usize| head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count() * 4 > head.len();
    let unmarked = if has_zeros(1) { Some(UTF_16LE) } else { has_zeros(0).then_some(UTF_16BE) };
    let mut builder = DecodeReaderBytesBuilder::new();
    builder.encoding(unmarked).bom_override(true).utf8_passthru(true).strip_bom(true);
    Ok(Box::new(builder.build(Cursor::new(head).chain(file))))
}
