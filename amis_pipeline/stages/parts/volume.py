"""What is known of the whole, by which its pieces are scored."""

from dataclasses import dataclass
from functools import cached_property

from amis_pipeline.bibliography.casing import WORD
from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.core.concept import lineage
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue
from amis_pipeline.stages.stage import Context

_GUESSING = "genre"  # the stage
_CALLED_WITHIN = 2  # words of the subtitle


@dataclass(frozen=True)
class Volume:
    context: Context

    @cached_property
    def language(self) -> str:
        return self.context.value("language")

    @cached_property
    def titles(self) -> list[str]:
        return [*self.context.values("title"), *self.context.values("subtitle")]

    @cached_property
    def is_a_collection(self) -> bool:
        """By its title: "Poems", "The Mill, and other stories"."""
        announces = cue("collection", self.language)
        return any(announces.search(fold(title)) for title in self.titles) and not self._is_called("novel")

    def _is_called(self, form: str) -> bool:
        words = [word for title in self.context.values("subtitle") for word in WORD.findall(title)[:_CALLED_WITHIN]]
        singular = (word for word in words if not cue("collection", self.language).match(fold(word)))
        return any(form_named(word, self.language) == form for word in singular)

    def seems(self, *forms: str) -> bool:
        genres = self.context.values("genre")
        return any(form in lineage(self.context.vocabulary, genre) for genre in genres for form in forms)

    def is_surely(self, form: str) -> bool:
        """By a catalogue's word or its own, and not by a guess."""
        stated = (fact for fact in self.context.facts if fact.field == "genre" and fact.in_graph)
        return any(fact.value == form and fact.stage != _GUESSING for fact in stated) or self._is_called(form)
