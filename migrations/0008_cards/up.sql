-- What a discharge card said when it was signed. A version whose document is voided keeps its number.
CREATE TABLE signed_cards (
    document_id bigint PRIMARY KEY REFERENCES documents,
    stay_id uuid NOT NULL REFERENCES stays,
    version integer NOT NULL,
    card_kind text NOT NULL,
    facts jsonb NOT NULL, -- free of wording, to be compared with the record
    worded jsonb NOT NULL, -- the sheet and the JSON, in each language
    UNIQUE (stay_id, version)
);
CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON signed_cards EXECUTE FUNCTION refuse_change();
