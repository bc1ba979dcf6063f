-- What QC documents said. A value is completed once its test and lot are known, and never changes after that.
CREATE TABLE control_values (
    id bigserial PRIMARY KEY,
    document_id bigint NOT NULL REFERENCES documents,
    position integer NOT NULL, -- in the document, from 0
    run text NOT NULL,
    at timestamptz NOT NULL,
    lot text NOT NULL,
    test text NOT NULL,
    readings text[] NOT NULL,
    value numeric, -- null while the readings give no number
    unit text NOT NULL,
    mean numeric, -- null until it is judged
    sd numeric,
    UNIQUE (document_id, position),
    CHECK ((mean IS NULL) = (sd IS NULL) AND (mean IS NULL OR value IS NOT NULL))
);
CREATE INDEX ON control_values (test, at);
CREATE INDEX ON control_values (at);
CREATE INDEX ON control_values (document_id) WHERE mean IS NULL;

-- What QCA documents said.
CREATE TABLE control_actions (
    document_id bigint PRIMARY KEY REFERENCES documents,
    test text NOT NULL,
    run text NOT NULL,
    day date NOT NULL, -- of the run, in the hospital's time zone
    at timestamptz NOT NULL,
    author text NOT NULL,
    body text NOT NULL,
    struck_lot text, -- null unless it strikes out a value
    struck_readings text[] NOT NULL,
    struck_value numeric
);
CREATE INDEX ON control_actions (test, day);

-- The rules that fired, each with the values that broke it.
ALTER TABLE control_runs ADD COLUMN violations jsonb NOT NULL DEFAULT '[]';

CREATE TRIGGER only_grows BEFORE DELETE OR TRUNCATE ON control_values EXECUTE FUNCTION refuse_change();
CREATE TRIGGER judged_once BEFORE UPDATE ON control_values FOR EACH ROW WHEN (OLD.mean IS NOT NULL)
    EXECUTE FUNCTION refuse_change();
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON control_actions EXECUTE FUNCTION refuse_change();
