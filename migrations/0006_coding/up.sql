-- A physician's word on one code of one text. The latest for a code and status stands.
CREATE TABLE code_decisions (
    id bigserial PRIMARY KEY,
    document_id bigint NOT NULL REFERENCES documents,
    text_id bigint NOT NULL REFERENCES texts,
    status text NOT NULL,
    is_confirmed boolean NOT NULL,
    named jsonb NOT NULL, -- the code with its titles of that day
    spans jsonb NOT NULL -- the bytes of the words behind it
);
CREATE INDEX ON code_decisions (text_id);
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON code_decisions EXECUTE FUNCTION refuse_change();

-- Worked out from a text, the dictionaries and the decisions; afresh whenever one of them changes.
CREATE TABLE text_codes (
    text_id bigint PRIMARY KEY REFERENCES texts,
    edition bigint NOT NULL, -- of the dictionaries and the method
    codings jsonb NOT NULL,
    present text[] NOT NULL, -- the codes that count as the patient's own
    unknown_words text[] NOT NULL
);

-- What a user has typed and not yet sent. It is no part of the record.
CREATE TABLE drafts (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users,
    address text NOT NULL,
    fields text, -- null once it is sent or discarded, so that a late autosave cannot bring it back
    saved_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON drafts (user_id, address);
