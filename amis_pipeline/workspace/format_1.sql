-- Format 1, as released. A change goes in a further script: see migration.py.
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL);

CREATE TABLE documents (
    id INTEGER PRIMARY KEY,
    uid TEXT NOT NULL UNIQUE,  -- names its graph and its OAI record; outlives renames and new content
    name TEXT NOT NULL,
    root BLOB NOT NULL,  -- the corpus that it came from, as the system spells its path
    present INTEGER NOT NULL DEFAULT 1,
    stale_name TEXT,  -- a former name whose output files are still to be deleted
    sha256 TEXT NOT NULL,
    size INTEGER NOT NULL DEFAULT 0,
    media_type TEXT NOT NULL DEFAULT '',
    task_key TEXT NOT NULL DEFAULT '',
    output_bytes INTEGER NOT NULL DEFAULT 0,
    warnings TEXT NOT NULL DEFAULT '[]',
    -- The rest is derived from the suggestions, for lists and filters.
    title TEXT NOT NULL DEFAULT '',
    author TEXT NOT NULL DEFAULT '',
    language TEXT NOT NULL DEFAULT '',
    genre TEXT NOT NULL DEFAULT '',
    year INTEGER,
    search TEXT NOT NULL DEFAULT '',
    pending INTEGER NOT NULL DEFAULT 0,
    accepted INTEGER NOT NULL DEFAULT 0,
    decided INTEGER NOT NULL DEFAULT 0,
    conflicts INTEGER NOT NULL DEFAULT 0,
    flagged INTEGER NOT NULL DEFAULT 0,
    certainty REAL NOT NULL DEFAULT 1,
    ever_accepted INTEGER NOT NULL DEFAULT 0,
    revision INTEGER NOT NULL DEFAULT 0,  -- rises across the workspace with every change to a document's graph
    changed_at TEXT NOT NULL DEFAULT ''
);
CREATE INDEX documents_by_name ON documents (name);
CREATE INDEX documents_by_revision ON documents (revision);

CREATE TABLE contents (
    document INTEGER PRIMARY KEY REFERENCES documents,
    proper_names TEXT NOT NULL,
    seconds TEXT NOT NULL,
    text BLOB NOT NULL  -- zlib
);

CREATE TABLE suggestions (
    document INTEGER NOT NULL REFERENCES documents,
    key TEXT NOT NULL,
    field TEXT NOT NULL,  -- as suggested, like the six that follow
    match TEXT NOT NULL,
    confidence REAL NOT NULL,
    rule TEXT NOT NULL,
    in_graph INTEGER NOT NULL,
    conflict INTEGER NOT NULL,
    current INTEGER NOT NULL,  -- 0 once extraction no longer suggests it, or if a curator added it
    status TEXT NOT NULL DEFAULT 'pending',
    flagged INTEGER NOT NULL DEFAULT 0,
    corrected INTEGER NOT NULL DEFAULT 0,
    lesson REAL,  -- how far a curator's own decision fell from the confidence
    latest INTEGER NOT NULL DEFAULT 0,  -- the last entry of the log that touched it
    standing INTEGER NOT NULL DEFAULT 0,  -- the entry that gives its state; an undo points it back
    fact TEXT NOT NULL,
    UNIQUE (document, key)
);
CREATE INDEX suggestions_to_filter ON suggestions (document, status, in_graph, field, confidence, rule, conflict, key);
CREATE INDEX suggestions_by_value ON suggestions (match, field);
CREATE INDEX suggestions_corrected ON suggestions (match) WHERE corrected;

CREATE TABLE rules (rule TEXT PRIMARY KEY, judged INTEGER NOT NULL, surplus REAL NOT NULL) WITHOUT ROWID;

CREATE TABLE links (
    key TEXT PRIMARY KEY,
    kind TEXT NOT NULL,  -- work, actor or authority
    label TEXT NOT NULL,
    reason TEXT NOT NULL,
    confidence REAL NOT NULL,
    members TEXT NOT NULL,
    iri TEXT NOT NULL,
    current INTEGER NOT NULL DEFAULT 1,
    status TEXT NOT NULL DEFAULT 'pending',
    latest INTEGER NOT NULL DEFAULT 0,
    standing INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE linked (  -- the members of accepted links
    link TEXT NOT NULL REFERENCES links,
    document INTEGER NOT NULL REFERENCES documents,
    node TEXT NOT NULL  -- an actor's node, or empty for the work
);
CREATE INDEX linked_by_document ON linked (document);
CREATE INDEX linked_by_link ON linked (link);

CREATE TABLE published (  -- what each remote store was last sent
    target TEXT NOT NULL,
    graph TEXT NOT NULL,
    checksum TEXT NOT NULL,
    PRIMARY KEY (target, graph)
);

-- The log. An undo is a further action; nothing here is ever changed.
CREATE TABLE actions (
    id INTEGER PRIMARY KEY,
    curator TEXT NOT NULL,
    at TEXT NOT NULL,
    kind TEXT NOT NULL,
    undoes INTEGER UNIQUE REFERENCES actions
);
CREATE TABLE decisions (
    id INTEGER PRIMARY KEY,
    action INTEGER NOT NULL REFERENCES actions,
    document INTEGER REFERENCES documents,  -- null for a link
    key TEXT NOT NULL,
    status TEXT NOT NULL,
    content TEXT NOT NULL,  -- the fact as decided, or the link's members
    evidence TEXT NOT NULL,  -- a digest of the evidence that the curator saw
    considered INTEGER NOT NULL,  -- decided by itself and not in bulk
    previous INTEGER NOT NULL
);
CREATE INDEX decisions_by_action ON decisions (action);
CREATE TRIGGER decisions_stay BEFORE UPDATE ON decisions BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
CREATE TRIGGER decisions_remain BEFORE DELETE ON decisions BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
CREATE TRIGGER actions_stay BEFORE UPDATE ON actions BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
CREATE TRIGGER actions_remain BEFORE DELETE ON actions BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
