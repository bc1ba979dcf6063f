-- What a monitor sees is filed under the bed. Whose it is follows from the placements in force when it is read.

CREATE TABLE bed_alarms (
    id uuid PRIMARY KEY,
    ward text NOT NULL,
    bed text NOT NULL,
    kind text NOT NULL,
    is_critical boolean NOT NULL,
    onset_at timestamptz NOT NULL,
    raised_at timestamptz NOT NULL,
    -- Each of these is set once.
    ended_at timestamptz,
    acknowledged_at timestamptz,
    acknowledged_by text, -- the user who was logged in
    acknowledged_name text -- as typed at the station
);
CREATE INDEX ON bed_alarms (ward, bed, raised_at);
CREATE INDEX ON bed_alarms (raised_at) WHERE is_critical AND acknowledged_at IS NULL;

CREATE TABLE bed_strips (
    id uuid PRIMARY KEY, -- its alarm's, unless it is unclassified
    ward text NOT NULL,
    bed text NOT NULL,
    is_unclassified boolean NOT NULL,
    starts_at timestamptz NOT NULL,
    ends_at timestamptz NOT NULL,
    rate_hz double precision NOT NULL,
    leads text[] NOT NULL,
    mv_per_count double precision NOT NULL,
    packed bytea NOT NULL,
    beats jsonb NOT NULL -- [sample, class] each
);
CREATE INDEX ON bed_strips (ward, bed, starts_at);

CREATE TABLE bed_minutes (
    ward text NOT NULL,
    bed text NOT NULL,
    starts_at timestamptz NOT NULL,
    readable_s double precision NOT NULL,
    rate_per_min double precision,
    qrs_width_ms double precision,
    qrs_height_mv double precision,
    findings jsonb NOT NULL, -- each finding's count, where that is not 0
    PRIMARY KEY (ward, bed, starts_at)
);

-- A lossy convenience, dropped after a day.
CREATE TABLE bed_look_back (
    ward text NOT NULL,
    bed text NOT NULL,
    starts_at timestamptz NOT NULL,
    position smallint NOT NULL,
    lead text NOT NULL,
    ends_at timestamptz NOT NULL,
    rate_hz double precision NOT NULL,
    pairs bytea NOT NULL,
    PRIMARY KEY (ward, bed, starts_at, position)
);
CREATE INDEX ON bed_look_back (ends_at);

-- The beds that are being watched, so that any server can tell when one falls silent.
CREATE TABLE bed_streams (
    ward text NOT NULL,
    bed text NOT NULL,
    seen_at timestamptz NOT NULL,
    PRIMARY KEY (ward, bed)
);

CREATE TABLE bed_devices (
    id uuid PRIMARY KEY,
    name text NOT NULL,
    ward text, -- null: any
    token_digest bytea NOT NULL UNIQUE,
    added_at timestamptz NOT NULL,
    revoked_at timestamptz
);
CREATE UNIQUE INDEX ON bed_devices (name) WHERE revoked_at IS NULL;

CREATE TRIGGER only_grows BEFORE DELETE OR TRUNCATE ON bed_alarms EXECUTE FUNCTION refuse_change();
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON bed_strips EXECUTE FUNCTION refuse_change();
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON bed_minutes EXECUTE FUNCTION refuse_change();
