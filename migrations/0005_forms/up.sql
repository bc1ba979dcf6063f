-- The answers are the document's own fields. A FRM document with no row here is shown as it was entered.
CREATE TABLE filled_forms (
    document_id bigint PRIMARY KEY REFERENCES documents,
    forms_version integer NOT NULL REFERENCES dictionaries
);

CREATE TRIGGER only_grows BEFORE UPDATE OR DELETE OR TRUNCATE ON filled_forms EXECUTE FUNCTION refuse_change();
