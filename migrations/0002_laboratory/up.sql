-- A held result has no value, like one that waits for an input, so nothing that shows values can show it by oversight.
ALTER TABLE results
    ADD COLUMN measured_at timestamptz, -- null: not said, and then taken as `taken_at`
    ADD COLUMN held jsonb, -- the value that waits for a decision, and why
    ADD COLUMN released_by bigint REFERENCES documents,
    ADD CHECK (held IS NULL OR why_none IS NOT NULL);
CREATE INDEX ON results (id) WHERE held IS NOT NULL AND ending IS NULL;
CREATE INDEX ON results (coalesce(measured_at, taken_at));
CREATE INDEX ON results (document_id);
CREATE INDEX ON results (ended_by) WHERE ended_by IS NOT NULL;

-- A decision covers one value and the grounds that were known then.
CREATE TABLE releases (
    document_id bigint NOT NULL REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    test text NOT NULL,
    taken_at timestamptz NOT NULL,
    value text NOT NULL,
    grounds text[] NOT NULL,
    PRIMARY KEY (stay_id, test, taken_at, document_id)
);
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON releases EXECUTE FUNCTION refuse_change();

-- Worked out from the control values. A run's verdict holds until the test's next run.
CREATE TABLE control_runs (
    test text NOT NULL,
    run text NOT NULL,
    at timestamptz NOT NULL,
    rejected boolean NOT NULL,
    PRIMARY KEY (test, at, run)
);

-- One row for each tube.
CREATE TABLE specimens (
    id bigserial PRIMARY KEY,
    document_id bigint NOT NULL REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    kind text NOT NULL,
    volume_ml numeric NOT NULL,
    is_blood boolean NOT NULL,
    collected_at timestamptz,
    collected_by bigint REFERENCES documents
);
CREATE INDEX ON specimens (stay_id);

-- `state` and `result_id` are worked out from the stay's orders and results.
CREATE TABLE order_lines (
    document_id bigint NOT NULL REFERENCES documents,
    test text NOT NULL,
    stay_id uuid NOT NULL REFERENCES stays,
    specimen_id bigint REFERENCES specimens,
    ordered_at timestamptz NOT NULL,
    is_urgent boolean NOT NULL,
    due_at timestamptz NOT NULL,
    state text NOT NULL CHECK (state IN ('open', 'posted', 'done', 'cancelled')),
    result_id bigint REFERENCES results,
    PRIMARY KEY (document_id, test)
);
CREATE INDEX ON order_lines (stay_id);
CREATE INDEX ON order_lines (ordered_at);
CREATE INDEX ON order_lines (due_at) WHERE state IN ('open', 'posted');

ALTER TABLE notices ADD COLUMN escalated_at timestamptz;
CREATE INDEX ON notices (result_id) WHERE result_id IS NOT NULL;
