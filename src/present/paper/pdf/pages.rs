//! Deals bands out to pages.

use super::band::Band;

pub(super) struct Pages {
    room: f32,
    full: Vec<Vec<Band>>,
    open: Vec<Band>,
    /// Those that wait for the band that they must stay with.
    waiting: Vec<Band>,
    /// Heads a page that opens in the middle of a section or a table.
    pub(super) repeated: Vec<Band>,
    /// What was to be repeated when the first of the waiting bands came.
    repeated_then: Vec<Band>,
    /// Where on the open page the bands that were placed last begin, and what was to be repeated before them.
    last: (usize, Vec<Band>),
}

pub(super) fn height_of(bands: &[Band]) -> f32 {
    bands.iter().map(|band| band.height).sum()
}

impl Pages {
    pub(super) fn new(room: f32) -> Self {
        let (full, open, waiting, repeated, repeated_then, last) = Default::default();
        Self { room, full, open, waiting, repeated, repeated_then, last }
    }

    pub(super) fn add(&mut self, bands: impl IntoIterator<Item = Band>) {
        for band in bands {
            if self.waiting.is_empty() {
                // A heading that fills half a page would leave no room for what it heads.
                let is_short = height_of(&self.repeated) < self.room / 4.0;
                self.repeated_then = if is_short { self.repeated.clone() } else { Vec::new() };
            }
            let keeps_next = band.keeps_next;
            self.waiting.push(band);
            if !keeps_next {
                self.place_waiting();
            }
        }
    }

    /// They stay together, and with what follows.
    pub(super) fn add_heading(&mut self, bands: impl IntoIterator<Item = Band>) {
        self.add(bands.into_iter().map(|mut band| {
            band.keeps_next = true;
            band
        }));
    }

    /// Nothing is kept with what follows, and nothing is repeated.
    pub(super) fn end_section(&mut self) {
        self.waiting.pop_if(|band| band.is_blank());
        self.place_waiting();
        self.repeated.clear();
    }

    /// The bands that were placed last wait again, to stay with what comes next.
    pub(super) fn take_back(&mut self) {
        self.place_waiting();
        let (start, repeated) = std::mem::take(&mut self.last);
        (self.waiting, self.repeated_then) = (self.open.split_off(start.min(self.open.len())), repeated);
    }

    pub(super) fn finish(mut self) -> Vec<Vec<Band>> {
        self.place_waiting();
        self.full.push(self.open);
        self.full
    }

    fn place_waiting(&mut self) {
        let waiting = std::mem::take(&mut self.waiting);
        if waiting.is_empty() {
            return;
        }
        self.last = (self.open.len(), self.repeated_then.clone());
        let together = height_of(&waiting);
        let can_be_whole = together <= self.room * 0.75;
        let mut is_fresh = false;
        for (index, band) in waiting.into_iter().enumerate() {
            let needed = if index == 0 && can_be_whole { together } else { band.height };
            if !is_fresh && height_of(&self.open) + needed > self.room {
                self.full.push(std::mem::replace(&mut self.open, self.repeated_then.clone()));
                (is_fresh, self.last.0) = (true, self.open.len());
            }
            if !is_fresh || !band.is_blank() {
                self.open.push(band);
                is_fresh = false;
            }
        }
    }
}
