CREATE TABLE settings (
    name text PRIMARY KEY,
    value text NOT NULL
);

-- Every version of every dictionary stays, because results point at the one they were worked out by.
CREATE TABLE dictionaries (
    version serial PRIMARY KEY,
    name text NOT NULL,
    body text NOT NULL,
    loaded_by text, -- null for the one built in
    loaded_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE users (
    id uuid PRIMARY KEY,
    name text NOT NULL UNIQUE,
    full_name text,
    role text NOT NULL,
    ward text,
    email text,
    password_hash text NOT NULL,
    disabled boolean NOT NULL
);

CREATE TABLE logins (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ON logins (user_id);

-- `people` and `stays` hold the present state, worked out from `particulars`, `placements` and `discharges`.
CREATE TABLE people (
    id uuid PRIMARY KEY,
    number bigserial NOT NULL UNIQUE,
    family text NOT NULL,
    given text NOT NULL,
    sex text NOT NULL,
    birth_date date NOT NULL,
    identifiers text[] NOT NULL,
    street text,
    town text,
    phone text,
    allergies text[], -- null: not asked; empty: none
    search_words text[] NOT NULL -- folded names and identifiers, former ones too
);
CREATE INDEX ON people (birth_date);
CREATE INDEX ON people USING gin (identifiers);
CREATE INDEX ON people USING gin (array_to_tsvector(search_words));

-- Taken under the record lock, so revisions grow in the order of commits and the search index can follow them.
CREATE SEQUENCE revisions;

CREATE TABLE stays (
    id uuid PRIMARY KEY,
    number text NOT NULL,
    person_id uuid NOT NULL REFERENCES people,
    admitted_at timestamptz NOT NULL,
    discharged_at timestamptz,
    ward text NOT NULL,
    bed text,
    physician text,
    voided boolean NOT NULL,
    revision bigint NOT NULL DEFAULT nextval('revisions')
);
CREATE UNIQUE INDEX ON stays (number text_pattern_ops) WHERE NOT voided;
CREATE INDEX ON stays (person_id);
CREATE INDEX ON stays (ward, bed) WHERE discharged_at IS NULL AND NOT voided;
CREATE INDEX ON stays (revision);

CREATE TABLE documents (
    id bigserial PRIMARY KEY,
    fingerprint bytea NOT NULL UNIQUE,
    kind text,
    reference text NOT NULL,
    marked_text text NOT NULL,
    original text, -- as received, where that was not marked text
    line integer NOT NULL,
    col integer NOT NULL,
    source text NOT NULL,
    delivery uuid NOT NULL, -- shared by the documents that were decided together, as those of one file are
    sent_by text NOT NULL,
    sender_role text,
    received_at timestamptz NOT NULL DEFAULT now(),
    mends bigint REFERENCES documents,
    state text NOT NULL CHECK (state IN ('applied', 'waiting', 'held', 'refused', 'mended', 'dismissed', 'voided')),
    remarks jsonb NOT NULL DEFAULT '[]', -- why it is not applied; else the notices it gave
    decided_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    stay_id uuid REFERENCES stays,
    happened_at timestamptz,
    author text,
    closed_by text,
    closed_at timestamptz,
    closing_reason text
);
CREATE INDEX ON documents (stay_id);
CREATE INDEX ON documents (reference) WHERE state IN ('waiting', 'held', 'refused');
CREATE INDEX ON documents (mends) WHERE mends IS NOT NULL;

-- A row of the tables below counts only while its document is applied.

CREATE TABLE particulars (
    document_id bigint PRIMARY KEY REFERENCES documents,
    person_id uuid NOT NULL REFERENCES people,
    stated_at timestamptz NOT NULL,
    is_correction boolean NOT NULL,
    family text NOT NULL,
    given text NOT NULL,
    sex text NOT NULL,
    birth_date date NOT NULL,
    identifier text,
    street text,
    town text,
    phone text,
    allergies text[]
);
CREATE INDEX ON particulars (person_id);

CREATE TABLE placements (
    document_id bigint PRIMARY KEY REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    since timestamptz NOT NULL,
    ward text NOT NULL,
    bed text,
    physician text
);
CREATE INDEX ON placements (stay_id);

CREATE TABLE discharges (
    document_id bigint PRIMARY KEY REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    discharged_at timestamptz NOT NULL,
    card_kind text NOT NULL,
    outcome text NOT NULL
);
CREATE INDEX ON discharges (stay_id);

CREATE TABLE texts (
    id bigserial PRIMARY KEY,
    document_id bigint NOT NULL REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    field text NOT NULL,
    body text NOT NULL
);
CREATE INDEX ON texts (stay_id);

CREATE TABLE measures (
    document_id bigint NOT NULL REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    starts_at timestamptz NOT NULL,
    seconds integer NOT NULL,
    measure text NOT NULL,
    value numeric NOT NULL,
    PRIMARY KEY (document_id, measure, starts_at)
);
CREATE INDEX ON measures (stay_id);

CREATE TABLE voided_series (
    document_id bigint PRIMARY KEY REFERENCES documents,
    test text NOT NULL,
    from_at timestamptz NOT NULL,
    to_at timestamptz NOT NULL
);
CREATE INDEX ON voided_series (test);

CREATE TABLE recordings (
    id uuid PRIMARY KEY,
    document_id bigint NOT NULL UNIQUE REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    file_name text NOT NULL,
    digest text NOT NULL, -- SHA-256 of the files
    format text NOT NULL,
    starts_at timestamptz NOT NULL,
    start_known boolean NOT NULL,
    rate_hz double precision NOT NULL,
    samples bigint NOT NULL,
    chunk_samples integer NOT NULL,
    leads jsonb NOT NULL,
    stated jsonb NOT NULL, -- what the file says of the patient, and the device's own findings
    hints text[] NOT NULL, -- NAME=VALUE, for a file that lacks its rate or unit
    unreadable jsonb NOT NULL -- stretches in which beats could not be found
);
CREATE INDEX ON recordings (stay_id);
CREATE INDEX ON recordings (digest);

-- The bulk of a recording is written before its row, so that the record lock is held only briefly.
CREATE TABLE recording_chunks (
    recording_id uuid NOT NULL REFERENCES recordings DEFERRABLE INITIALLY DEFERRED,
    position integer NOT NULL,
    packed bytea NOT NULL,
    PRIMARY KEY (recording_id, position)
);

CREATE TABLE recording_beats (
    recording_id uuid NOT NULL REFERENCES recordings DEFERRABLE INITIALLY DEFERRED,
    position integer NOT NULL,
    packed bytea NOT NULL, -- as the engine classed them
    PRIMARY KEY (recording_id, position)
);

CREATE TABLE recording_files (
    recording_id uuid NOT NULL REFERENCES recordings DEFERRABLE INITIALLY DEFERRED,
    name text NOT NULL,
    position integer NOT NULL,
    bytes bytea NOT NULL,
    PRIMARY KEY (recording_id, name, position)
);

-- A physician's class for one beat or one family of shapes. The later one wins.
CREATE TABLE beat_labels (
    document_id bigint PRIMARY KEY REFERENCES documents,
    recording_id uuid NOT NULL REFERENCES recordings,
    sample bigint,
    family integer,
    class text, -- null: not a beat
    CHECK (num_nonnulls(sample, family) = 1)
);
CREATE INDEX ON beat_labels (recording_id);

CREATE TABLE recording_signatures (
    document_id bigint PRIMARY KEY REFERENCES documents,
    recording_id uuid NOT NULL REFERENCES recordings
);
CREATE INDEX ON recording_signatures (recording_id);

-- These two, and a recording's rows in `measures`, are worked out afresh from its beats whenever a label changes.
CREATE TABLE recording_tallies (
    recording_id uuid PRIMARY KEY REFERENCES recordings,
    tally jsonb NOT NULL
);

CREATE TABLE recording_episodes (
    recording_id uuid NOT NULL REFERENCES recordings,
    position integer NOT NULL,
    kind text NOT NULL,
    start_s double precision NOT NULL,
    end_s double precision NOT NULL,
    PRIMARY KEY (recording_id, position)
);

-- A result is never changed. It ends, and another may replace it.
CREATE TABLE results (
    id bigserial PRIMARY KEY,
    document_id bigint NOT NULL REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    test text NOT NULL,
    taken_at timestamptz NOT NULL,
    readings text[] NOT NULL, -- as typed; empty if it appeared by itself
    inputs bigint[] NOT NULL,
    catalogue integer NOT NULL REFERENCES dictionaries,
    value numeric,
    comparator text,
    symbol text,
    why_none jsonb,
    unit text NOT NULL,
    decimals integer NOT NULL,
    low numeric,
    high numeric,
    flag text,
    replaces bigint REFERENCES results,
    ending text CHECK (ending IN ('voided', 'withdrawn', 'recomputed')),
    ended_by bigint REFERENCES documents,
    ending_reason text,
    CHECK (num_nonnulls(value, symbol, why_none) = 1),
    CHECK ((ending IS NULL) = (ended_by IS NULL))
);
CREATE UNIQUE INDEX ON results (stay_id, test, taken_at) WHERE ending IS NULL;
CREATE INDEX ON results USING brin (taken_at);
CREATE INDEX ON results (stay_id, test, taken_at);
CREATE INDEX ON results USING gin (inputs) WHERE ending IS NULL AND inputs <> '{}';

CREATE TABLE notices (
    id bigserial PRIMARY KEY,
    stay_id uuid NOT NULL REFERENCES stays,
    result_id bigint REFERENCES results, -- the result that it reports as critical
    message jsonb NOT NULL,
    about_at timestamptz NOT NULL,
    raised_at timestamptz NOT NULL DEFAULT now(),
    acknowledged_by text,
    acknowledged_at timestamptz
);
CREATE INDEX ON notices (stay_id) WHERE acknowledged_at IS NULL;

CREATE TABLE jobs (
    id bigserial PRIMARY KEY,
    job jsonb NOT NULL,
    run_at timestamptz NOT NULL DEFAULT now(),
    attempts integer NOT NULL DEFAULT 0,
    last_error text
);
CREATE INDEX ON jobs (run_at);

CREATE TABLE audit (
    id bigserial PRIMARY KEY,
    at timestamptz NOT NULL DEFAULT now(),
    actor text NOT NULL,
    action text NOT NULL,
    person_id uuid,
    stay_id uuid,
    document_id bigint,
    detail text
);
CREATE INDEX ON audit (person_id);

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% on % is not allowed: the record only grows', TG_OP, TG_TABLE_NAME;
END
$$;

DO $$
DECLARE
    name text;
BEGIN
    FOREACH name IN ARRAY ARRAY['audit', 'dictionaries', 'particulars', 'placements', 'discharges', 'texts', 'beat_labels',
        'recording_signatures', 'voided_series', 'recordings', 'recording_chunks', 'recording_beats', 'recording_files']
    LOOP
        EXECUTE format('CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON %I
            EXECUTE FUNCTION refuse_change()', name);
    END LOOP;
    FOREACH name IN ARRAY ARRAY['people', 'stays', 'documents', 'results', 'notices']
    LOOP
        EXECUTE format('CREATE TRIGGER only_grows BEFORE DELETE OR TRUNCATE ON %I
            EXECUTE FUNCTION refuse_change()', name);
    END LOOP;
END
$$;
