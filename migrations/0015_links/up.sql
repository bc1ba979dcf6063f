-- Other systems, and the emergency room, do not always know it.
ALTER TABLE people ALTER birth_date DROP NOT NULL;
ALTER TABLE particulars ALTER birth_date DROP NOT NULL;

-- What other systems call a person.
CREATE TABLE identifiers (
    document_id bigint NOT NULL REFERENCES documents,
    person_id uuid NOT NULL REFERENCES people,
    identifier text NOT NULL, -- the authority, if one is named, then the value
    value text NOT NULL,
    PRIMARY KEY (document_id, identifier)
);
CREATE INDEX ON identifiers (value);
CREATE INDEX ON identifiers (person_id);

CREATE TABLE messages (
    id bigserial PRIMARY KEY,
    fingerprint bytea NOT NULL UNIQUE,
    protocol text NOT NULL,
    sender text NOT NULL,
    kind text NOT NULL,
    control text NOT NULL,
    body text NOT NULL,
    source text NOT NULL,
    sent_by text NOT NULL,
    received_at timestamptz NOT NULL DEFAULT now(),
    handled_as text NOT NULL, -- whoever may send documents of this kind may deal with it
    state text NOT NULL CHECK (state IN ('applied', 'waiting', 'held', 'refused', 'dismissed')),
    remarks jsonb NOT NULL DEFAULT '[]',
    closed_by text,
    closing_reason text
);
CREATE INDEX ON messages (protocol, sender, id);
CREATE INDEX ON messages (id) WHERE state IN ('waiting', 'held', 'refused');

CREATE TABLE message_documents (
    document_id bigint PRIMARY KEY REFERENCES documents,
    message_id bigint NOT NULL REFERENCES messages,
    handle text NOT NULL, -- the sender's number of the order or report; may be empty
    is_preliminary boolean NOT NULL
);
CREATE INDEX ON message_documents (message_id);
CREATE INDEX ON message_documents (handle) WHERE handle <> '';

-- A sender's own codes, and what they stand for here.
CREATE TABLE link_codes (
    id bigserial PRIMARY KEY,
    sender text NOT NULL,
    kind text NOT NULL CHECK (kind IN ('test', 'order', 'ward', 'lot')),
    code text NOT NULL,
    unit text NOT NULL,
    name text NOT NULL,
    target text,
    target_unit text,
    UNIQUE (sender, kind, code, unit)
);

CREATE TABLE receivers (address text PRIMARY KEY);

CREATE TABLE outbox (
    id bigserial PRIMARY KEY,
    receiver text NOT NULL REFERENCES receivers ON DELETE CASCADE,
    document_id bigint NOT NULL REFERENCES documents,
    kind text NOT NULL,
    body text NOT NULL, -- all but the header
    queued_at timestamptz NOT NULL DEFAULT now(),
    state text NOT NULL DEFAULT 'queued' CHECK (state IN ('queued', 'sent', 'skipped')),
    attempts integer NOT NULL DEFAULT 0,
    tried_at timestamptz,
    last_error text
);
CREATE INDEX ON outbox (receiver, id);
CREATE INDEX ON outbox (receiver, id) WHERE state = 'queued';
