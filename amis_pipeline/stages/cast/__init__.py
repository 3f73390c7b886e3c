"""A play's whole cast, from its list of characters and its speakers, ranked by their speeches."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.core.concept import lineage
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.parts import Part, parts_of
from amis_pipeline.core.structure import Role
from amis_pipeline.core.text import match_key
from amis_pipeline.stages.cast.characters import Character, bearers, described_as, likeliest, spelled_out
from amis_pipeline.stages.cast.roles import Listed, cast_lists
from amis_pipeline.stages.cast.speeches import Dialogue, Speech, read_dialogue
from amis_pipeline.stages.stage import Context

_MARKED_UP = 0.92
_PRINTED = 0.85
_UNLISTED = 0.8
_SILENT = 0.6
_UNSURE = 0.4
_FEWEST_UNLISTED = 3  # speeches, for a label that may be a stage direction or a slip
_MOST_NAMES = 300  # more is no cast, and comparing them all would be slow
_MOST_UNLISTED_WORDS = 4
_FEWEST_WITHOUT_A_LIST = 2


def _is_drama(context: Context, genres: list[str]) -> bool:
    return any("drama" in lineage(context.vocabulary, genre) for genre in genres)


def _best_list(lists: list[list[Listed]], dialogue: Dialogue, language: str) -> list[Listed]:
    """The one that names most speakers."""

    def speakers_in(roles: list[Listed]) -> int:
        cast = [Character(role.name, 0, "") for role in roles[:_MOST_NAMES]]
        return sum(bool(bearers(speaker, cast, language)) for speaker in list(dialogue.speeches)[:_MOST_NAMES])

    best = max(lists, key=speakers_in, default=[])
    return best[:_MOST_NAMES] if dialogue.is_marked_up or not dialogue.fills_the_text or speakers_in(best) else []


def _unlisted_speakers(listed: list[Character], dialogue: Dialogue, language: str) -> dict[str, list[Speech]]:
    """Gives the listed characters their speeches, the plainest labels first. Returns those that fit none."""
    speakers = sorted(dialogue.speeches, key=lambda name: -len(dialogue.speeches[name]))[:_MOST_NAMES]
    fitting = {name: bearers(name, listed, language) for name in speakers}
    unlisted = {}
    for name in sorted(speakers, key=lambda name: len(fitting[name]) != 1):
        several = fitting[name] or described_as(name, listed, language)
        if several and (character := likeliest(several)):
            character.speeches += dialogue.speeches[name]
            if dialogue.speeches[name][0].is_resolved and match_key(name) == match_key(character.name):
                character.name = name  # with the accents and the case that capitals hide
        elif not several:
            unlisted[name] = dialogue.speeches[name]
    return unlisted


def _from_speakers(text: str, speakers: dict[str, list[Speech]], fewest: int) -> list[Character]:
    cast: list[Character] = []
    for label, speeches in speakers.items():
        if speeches[0].is_resolved:
            cast.append(Character(label, _MARKED_UP, "speakers", (), list(speeches)))
            continue
        if len(speeches) < fewest or len(label.split()) > _MOST_UNLISTED_WORDS:
            continue
        name = spelled_out(label, len(speeches), text)
        if known := next((character for character in cast if character.name == name), None):
            known.speeches += speeches
        else:
            cast.append(Character(name, _UNLISTED, "speakers", (), list(speeches)))
    return cast


def _listed(document: Document, roles: list[Listed], declared: list[str], language: str) -> list[Character]:
    of_the_header = [Character(name, _PRINTED, "speakers") for name in declared]
    of_the_list: dict[str, Character] = {}
    for role in (role for role in roles if not bearers(role.name, of_the_header, language)):
        # Beside a header's own list, it may be another name for one who is on it.
        confidence = _UNSURE if declared else _MARKED_UP if role.is_marked_up else _PRINTED
        evidence = (document.evidence(role.start, role.end),)
        of_the_list.setdefault(match_key(role.name), Character(role.name, confidence, "cast-list", evidence))
    return [*of_the_header, *of_the_list.values()]


def _fact(document: Document, character: Character) -> Fact:
    spoken = (document.passage(speech.start, speech.end) for speech in character.speeches[:1])
    # A line of an unmarked list that never speaks may be an actor's name.
    confidence = _SILENT if character.confidence == _PRINTED and not character.speeches else character.confidence
    details = {"count": str(len(character.speeches))}
    return Fact(
        "character", character.name, confidence, character.method, (*character.evidence, *spoken), details=details
    )


def _before_the_title(roles: list[Listed], title: str) -> list[Listed]:
    """The play's title is often printed again below its list. Higher up, it is its hero."""
    last = roles[-1] if roles else None
    is_the_title = last and not last.is_marked_up and match_key(last.name) == match_key(title)
    return roles[:-1] if is_the_title else roles


def _dialogue_of_a_play(context: Context, span: tuple[int, int], play: Part | None) -> Dialogue | None:
    """None where nothing says that the text has a cast."""
    document = context.document
    start, end = span
    is_drama = play is not None or _is_drama(context, context.values("genre"))
    is_announced = is_drama or bool(document.tagged(Role.CAST_ITEM, start=start, end=end))
    if not (is_announced or document.tagged(Role.SPEECH, start=start, end=end) or document.zones(Zone.CAST)):
        return None
    dialogue = read_dialogue(document, start, end, context.value("language"))
    return dialogue if is_announced or dialogue.fills_the_text else None


def _fewest_speeches(dialogue: Dialogue, has_a_list: bool) -> int:
    """What makes a character of a speaker whom no list names."""
    if dialogue.is_marked_up:
        return 1
    return _FEWEST_UNLISTED if has_a_list else _FEWEST_WITHOUT_A_LIST


def _cast(context: Context, span: tuple[int, int], play: Part | None) -> list[Fact]:
    dialogue = _dialogue_of_a_play(context, span, play)
    if dialogue is None:
        return []
    document, language = context.document, context.value("language")
    start, end = span
    roles = _best_list(cast_lists(document, start, end, language), dialogue, language)
    if roles:
        dialogue = dialogue.outside(roles[0].start, roles[-1].end)
    roles = _before_the_title(roles, play.title if play else context.value("title"))
    cast = _listed(document, roles, (play or context).values("character"), language)
    unlisted = _unlisted_speakers(cast, dialogue, language)
    if dialogue.fills_the_text or dialogue.is_marked_up:
        cast += _from_speakers(document.text[start:end], unlisted, _fewest_speeches(dialogue, bool(cast)))
    ranked = sorted(cast, key=lambda character: -len(character.speeches))
    return [_fact(document, character) for character in ranked if character.evidence or character.speeches]


def _cast_of_the_whole(context: Context) -> list[Fact]:
    own = [section for section in context.document.sections if section.zone is not Zone.BOILERPLATE]
    # The speakers of a debate or an interview are real people.
    if not own or "non-fiction" in lineage(context.vocabulary, context.value("genre")):
        return []
    return _cast(context, (own[0].start, own[-1].end), None)


def run(context: Context) -> Iterator[Fact]:
    plays = [part for part in parts_of(context.facts) if _is_drama(context, part.values("genre"))]
    for play in plays:
        if play.span:
            yield from (replace(fact, scope=play.scope) for fact in _cast(context, play.span, play))
    if not any(play.span for play in plays):
        yield from _cast_of_the_whole(context)
