-- From format 1 to format 2. A new workspace is made this way too, so that there is one description of each table.
ALTER TABLE documents ADD COLUMN slug TEXT NOT NULL DEFAULT '';  -- its part of every IRI, which outlives its bytes
CREATE INDEX documents_by_slug ON documents (slug);
CREATE INDEX documents_by_checksum ON documents (sha256);
CREATE INDEX decisions_by_document ON decisions (document, key);

CREATE TABLE identifiers (  -- what a file declares itself to be
    value TEXT NOT NULL,
    document INTEGER NOT NULL REFERENCES documents,
    PRIMARY KEY (value, document)
) WITHOUT ROWID;
CREATE INDEX identifiers_by_document ON identifiers (document);

CREATE TABLE doubts (  -- a new document that may be a former one, until a curator says
    document INTEGER NOT NULL REFERENCES documents,
    former INTEGER NOT NULL REFERENCES documents,
    reason TEXT NOT NULL,
    PRIMARY KEY (document, former)
);

ALTER TABLE linked ADD COLUMN label TEXT NOT NULL DEFAULT '';  -- the member's name when the link was suggested
CREATE TABLE shared_actors (  -- derived from the facts and the accepted links
    document INTEGER NOT NULL REFERENCES documents,
    node TEXT NOT NULL,
    kind TEXT NOT NULL,  -- of the link: actor, or work for the authors of a work
    actor TEXT NOT NULL,  -- who is on the node
    corrected INTEGER NOT NULL,
    slug TEXT NOT NULL DEFAULT '',  -- of the node that it shares; empty if it contradicts the other members
    label TEXT NOT NULL DEFAULT '',
    UNIQUE (document, node, kind)
);
CREATE TABLE shared_slugs (slug TEXT PRIMARY KEY, actor TEXT NOT NULL) WITHOUT ROWID;  -- whom each has meant

DELETE FROM linked;
INSERT INTO linked SELECT l.key, json_extract(m.value, '$.document'), json_extract(m.value, '$.node'), json_extract(m.value, '$.label')
    FROM links l JOIN decisions d ON d.id = l.standing, json_each(d.content) m WHERE l.status = 'accepted';
-- Format 1 took the IRIs from the file's latest bytes, and those are the ones that were published.
UPDATE documents SET slug = substr(sha256, 1, 16);
INSERT OR IGNORE INTO identifiers SELECT json_extract(fact, '$.value'), document FROM suggestions
    WHERE field = 'identifier' AND in_graph AND json_extract(fact, '$.scope') = '';
INSERT OR REPLACE INTO meta SELECT 'last_finished', coalesce(max(id), 0) FROM documents;
-- Every graph gains labels, so stores and harvesters must fetch it again.
UPDATE documents SET revision = revision + (SELECT max(revision) FROM documents),
    changed_at = strftime('%Y-%m-%dT%H:%M:%SZ', 'now') WHERE present;
