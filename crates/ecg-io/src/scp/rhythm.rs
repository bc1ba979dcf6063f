//! The rhythm strip: section 3 lists the leads, section 2 says how they are coded, and section 6 holds them.

use sinka_text::{Message, message};

use super::{SECTION_HEADER_BYTES, Sections, huffman, long, part, short};
use crate::Lead;
use crate::counts::Trace;
use crate::lead::coded_name;
use crate::reading::Reading;

const DEFAULT_TABLE: u16 = 19_999;
const LEAD_BYTES: usize = 9;
/// The scale, the interval and the two modes, which come before each lead's length.
const RHYTHM_HEADER_BYTES: usize = 6;

/// Healforce's handhelds count positions from 0, and store all leads interleaved under a single length.
pub(super) fn has_healforce_layout(sections: &Sections) -> bool {
    let Some((position, length)) = sections.entry(6) else { return false };
    let counts_from_zero = sections.starts_at(6, position) && !sections.starts_at(6, position.saturating_sub(1));
    let has_several_leads = sections.get(3).and_then(<[u8]>::first).is_some_and(|&count| count > 1);
    let first_lead = sections.get(6).and_then(|rhythm| short(rhythm, RHYTHM_HEADER_BYTES)).map(usize::from);
    // A section is padded to an even length.
    let fills_section =
        |bytes| matches!(length.checked_sub(SECTION_HEADER_BYTES + RHYTHM_HEADER_BYTES + 2 + bytes), Some(0 | 1));
    counts_from_zero || has_several_leads && first_lead.is_some_and(fills_section)
}

pub(super) fn traces(sections: &Sections, reading: &mut Reading) -> Result<Vec<Trace>, Message> {
    let file = reading.file();
    let cut = || message!("ecg-cut-before-samples", file = file);
    let (&[count, flags], list) = sections.get(3).and_then(<[u8]>::split_first_chunk).ok_or_else(cut)?;
    let rhythm = sections.get(6).ok_or_else(|| message!("ecg-no-rhythm", file = file))?;
    let (&[nv_0, nv_1, us_0, us_1, order, bimodal], rhythm) = rhythm.split_first_chunk().ok_or_else(cut)?;
    let table = sections.get(2).map(|tables| short(tables, 0).ok_or_else(cut)).transpose()?;
    if flags & 1 != 0 {
        return Err(message!("ecg-scp-subtraction", file = file));
    } else if bimodal != 0 {
        return Err(message!("ecg-scp-bimodal", file = file));
    } else if table.is_some_and(|table| table != DEFAULT_TABLE) {
        return Err(message!("ecg-scp-tables", file = file));
    } else if order > 2 {
        return Err(reading.unsupported("difference encoding", &order.to_string()));
    }
    reading.rate(Some(1e6 / f64::from(u16::from_le_bytes([us_0, us_1]))), "sample time interval")?;
    let mv_per_count = f64::from(u16::from_le_bytes([nv_0, nv_1])) / 1e6;

    let leads = list.get(..usize::from(count) * LEAD_BYTES).ok_or_else(cut)?.chunks_exact(LEAD_BYTES);
    let earliest = leads.clone().filter_map(|lead| long(lead, 0)).min().unwrap_or(0);
    let mut start = 2 * usize::from(count);
    let mut traces = Vec::new();
    for (place, lead) in leads.enumerate() {
        let (first, last) = long(lead, 0).zip(long(lead, 4)).ok_or_else(cut)?;
        let stated = last.saturating_add(1).saturating_sub(first);
        let length = short(rhythm, 2 * place).ok_or_else(cut)?.into();
        let bytes = part(rhythm, start, length);
        start += length;
        let mut values: Vec<i16> = match table {
            Some(_) => huffman::values(bytes).take(stated).collect(),
            None => bytes.as_chunks().0.iter().copied().map(i16::from_le_bytes).take(stated).collect(),
        };
        // Some writers number the first sample 0, and the last as if they had not.
        if values.len() + usize::from(first == 0) < stated {
            reading.cut_short();
        }
        huffman::undo_differences(&mut values, order.into());
        let name = coded_name(lead[8].into()).map_or_else(|| format!("ECG {}", place + 1), str::to_owned);
        let counts = values.into_iter().map(i32::from).collect();
        traces.push(Trace { lead: Lead::new(name, mv_per_count, 0.0), delay: first - earliest, counts });
    }
    Ok(traces)
}
