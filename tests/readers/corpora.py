"""A folder of files, read in this process as `amis extract` reads it."""

import pickle

from amis_pipeline.batch.find import find_inputs
from amis_pipeline.batch.plan import make_plan
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers import read


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def tasks_of(folder, **settings):
    """The corpus, and its tasks by name as another machine would get them."""
    corpus = find_inputs(folder)
    plan = make_plan(Settings(**settings), corpus.inputs, is_the_corpus=True)
    return corpus, {found.name: pickle.loads(pickle.dumps(plan.task(found))) for found in corpus.inputs}


def document_of(task):
    return read(task.source_file, task.settings)


def values(facts, field, scope=""):
    """Those that are sure enough for the graph."""
    sure = (f.value for f in facts if (f.field, f.scope) == (field, scope) and f.confidence >= 0.5)
    return list(dict.fromkeys(sure))
