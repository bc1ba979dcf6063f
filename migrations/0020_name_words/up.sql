-- Every word that anyone has been sought by. A search turns a beginning into whole words here, because the index of
-- `people` would gather everyone called Maria before it looked at their family names. It is not backed up.
CREATE TABLE name_words (word text COLLATE "C" PRIMARY KEY);
INSERT INTO name_words SELECT DISTINCT unnest(search_words) FROM people;

CREATE FUNCTION note_name_words() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO name_words SELECT unnest(NEW.search_words) ON CONFLICT DO NOTHING;
    RETURN NULL;
END
$$;
CREATE TRIGGER note_name_words AFTER INSERT OR UPDATE OF search_words ON people FOR EACH ROW
EXECUTE FUNCTION note_name_words();
