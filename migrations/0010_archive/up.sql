-- The archive is the stays that have this mark, with all their rows. See ARCHITECTURE.md for why no row moves.
ALTER TABLE stays ADD COLUMN archived_at timestamptz, ADD CHECK (archived_at IS NULL OR discharged_at IS NOT NULL);
CREATE INDEX ON stays (discharged_at) WHERE archived_at IS NULL;
CREATE INDEX ON stays (admitted_at) WHERE discharged_at IS NULL AND NOT voided;
-- For the year's next stay number, without reading the year's stays.
CREATE INDEX ON stays (split_part(number, '/', 1), (substring(number FROM '^[0-9]+/([0-9]{1,9})$')::bigint));

-- A merged record keeps its row and its particulars. Only its stays point elsewhere, so the merging can be undone.
CREATE TABLE merges (
    document_id bigint PRIMARY KEY REFERENCES documents,
    kept uuid NOT NULL REFERENCES people,
    merged uuid NOT NULL REFERENCES people,
    CHECK (kept <> merged)
);
CREATE INDEX ON merges (kept);
CREATE INDEX ON merges (merged);
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON merges EXECUTE FUNCTION refuse_change();
