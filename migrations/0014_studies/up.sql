-- What a study found when it was made. A later release never measures it anew.
CREATE TABLE studies (
    document_id bigint PRIMARY KEY REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    recording_id uuid REFERENCES recordings,
    kind text NOT NULL,
    starts_at timestamptz NOT NULL,
    seconds double precision NOT NULL,
    findings jsonb NOT NULL,
    statements jsonb NOT NULL
);
CREATE INDEX ON studies (stay_id);

-- The file of a study that has no recording, such as a list of intervals.
CREATE TABLE study_files (
    document_id bigint PRIMARY KEY REFERENCES studies,
    name text NOT NULL,
    bytes bytea NOT NULL
);

CREATE TABLE study_signatures (
    document_id bigint PRIMARY KEY REFERENCES documents,
    study_id bigint NOT NULL REFERENCES studies
);
CREATE INDEX ON study_signatures (study_id);

CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON studies EXECUTE FUNCTION refuse_change();
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON study_files EXECUTE FUNCTION refuse_change();
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON study_signatures EXECUTE FUNCTION refuse_change();
