-- From format 2 to format 3. migration.py then fills `stated`; the next extraction fills `pages`.
ALTER TABLE documents ADD COLUMN key_certainty REAL NOT NULL DEFAULT 1;  -- as certainty, of the key fields alone
ALTER TABLE documents ADD COLUMN routine INTEGER NOT NULL DEFAULT 0;  -- how many of the pending are routine
CREATE INDEX documents_withdrawn ON documents (id) WHERE NOT present;

CREATE TABLE stated (  -- derived: the values that stand, accepted or still suggested
    document INTEGER NOT NULL REFERENCES documents,
    field TEXT NOT NULL,
    key TEXT NOT NULL,  -- of the suggestion
    value TEXT NOT NULL,
    match TEXT NOT NULL,
    sort_key TEXT NOT NULL,
    accepted INTEGER NOT NULL,
    is_main INTEGER NOT NULL,  -- about the whole and the edition described, not a part or another edition
    node TEXT NOT NULL,  -- of an actor; empty for other values
    birth TEXT NOT NULL,
    death TEXT NOT NULL,
    ids TEXT NOT NULL  -- one a line
);
CREATE INDEX stated_by_document ON stated (document, field, is_main, sort_key);
CREATE INDEX stated_by_value ON stated (field, value, document, accepted, match, sort_key);
CREATE INDEX stated_actors ON stated (match) WHERE node != '';

CREATE TABLE pages (  -- of a PDF, a scan or OCR files
    document INTEGER NOT NULL REFERENCES documents,
    number INTEGER NOT NULL,  -- from 1
    file BLOB NOT NULL,  -- its path from the corpus folder, as the system spells it
    frame INTEGER NOT NULL,  -- which page of that file, from 0
    start INTEGER NOT NULL,  -- its span in the text
    end INTEGER NOT NULL,
    turn INTEGER NOT NULL,
    words BLOB NOT NULL,  -- see core/words.py; offsets count from `start`
    PRIMARY KEY (document, number)
);
CREATE INDEX pages_by_offset ON pages (document, end, start, number);

CREATE TABLE notes (
    id INTEGER PRIMARY KEY,
    document INTEGER NOT NULL REFERENCES documents,
    key TEXT NOT NULL,  -- of a suggestion; empty for the document itself
    curator TEXT NOT NULL,
    at TEXT NOT NULL,
    text TEXT NOT NULL,
    is_question INTEGER NOT NULL,
    closed_by TEXT NOT NULL DEFAULT ''
);
CREATE INDEX notes_by_document ON notes (document, key);

CREATE TABLE published_facts (  -- what each graph in `published` said, so that a curator can see what will change
    target TEXT NOT NULL,
    graph TEXT NOT NULL,
    revision INTEGER,  -- of the document; null if undecided facts were sent too
    facts TEXT NOT NULL,  -- JSON: [field, value] of each
    PRIMARY KEY (target, graph)
);
