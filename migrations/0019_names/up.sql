-- The first page of a common family name, without reading all who bear it.
CREATE INDEX people_by_name ON people ((left(search_words[1], 40) COLLATE "C"), (left(search_words[2], 40) COLLATE "C"), birth_date);

-- Likewise the latest stays of a patient who has hundreds.
CREATE INDEX stays_by_person ON stays (person_id, admitted_at) WHERE NOT voided;
