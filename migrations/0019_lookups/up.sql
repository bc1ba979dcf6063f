-- The first page of a common family name, without reading all who bear it.
CREATE INDEX people_by_name ON people ((left(search_words[1], 40) COLLATE "C"), (left(search_words[2], 40) COLLATE "C"), birth_date);

-- Likewise the latest stays of a patient who has hundreds.
CREATE INDEX stays_by_person ON stays (person_id, admitted_at) WHERE NOT voided;

-- Who else lay in a bed lately, without reading all who ever did.
CREATE INDEX stays_by_discharge ON stays (discharged_at) WHERE discharged_at IS NOT NULL;

-- People are sought far more often than added, and every search would read the list of pending entries.
ALTER INDEX people_array_to_tsvector_idx SET (fastupdate = off);
ALTER INDEX people_identifiers_idx SET (fastupdate = off);
