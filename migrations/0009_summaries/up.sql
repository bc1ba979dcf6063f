-- A summary holds no values: it is drawn from the results in force whenever it is shown.
-- A SUM document with no row here is shown as it was entered.
CREATE TABLE summaries (
    id bigserial PRIMARY KEY,
    stay_id uuid NOT NULL REFERENCES stays,
    cause text NOT NULL CHECK (cause IN ('request', 'interval', 'results')),
    document_id bigint UNIQUE REFERENCES documents, -- the summary counts only while this is applied
    from_at timestamptz, -- null: from the stay's first result
    to_at timestamptz NOT NULL,
    made_at timestamptz NOT NULL,
    newest_result bigint NOT NULL, -- a result with a higher number is new to it
    is_replaced boolean NOT NULL DEFAULT false, -- unprinted, by a later one that covers its span
    printed_by text,
    printed_at timestamptz,
    CHECK ((cause = 'request') = (document_id IS NOT NULL))
);
CREATE INDEX ON summaries (stay_id);
CREATE INDEX ON summaries (id) WHERE cause = 'request' AND printed_at IS NULL;

CREATE TRIGGER only_grows BEFORE DELETE OR TRUNCATE ON summaries EXECUTE FUNCTION refuse_change();
