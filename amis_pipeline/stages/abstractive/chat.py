"""A chat model behind an OpenAI-compatible server, such as Ollama, llama.cpp or vLLM."""

import os
import re
import time
from functools import cached_property
from typing import Any

from amis_pipeline.core.errors import AmisError, UsageError
from amis_pipeline.core.settings import SUMMARISER_CONTEXT, SUMMARISER_MODEL
from amis_pipeline.core.text import clean, shorten
from amis_pipeline.stages.abstractive import replies
from amis_pipeline.stages.abstractive.connection import Connection, RefusedRequestError

SMALLEST_CONTEXT = 256
_USUAL_CONTEXT = 4096  # tokens; Ollama's default, beyond which it drops text and says nothing
_MODELS_LISTED = 300  # characters
_THINKING = re.compile(r"(?s).*</think>|<think>.*")
_WHOLE_SENTENCES = re.compile(r"(?s).*\w{3}[.!?。][»”\"]?(?=\s|$)")


class Chat:
    def __init__(self, address: str, seconds: float) -> None:
        self._server = Connection(address, seconds)
        self._slowest = 0.0
        context = os.environ.get(SUMMARISER_CONTEXT, "").strip() or str(_USUAL_CONTEXT)
        if not context.isdecimal() or int(context) < SMALLEST_CONTEXT:
            raise UsageError(f"{SUMMARISER_CONTEXT} must be a number of tokens, {SMALLEST_CONTEXT} or more")
        self.context = int(context)

    def close(self) -> None:
        self._server.close()

    @cached_property
    def model(self) -> str:
        """The one named in the environment, or else the server's only one."""
        if named := os.environ.get(SUMMARISER_MODEL, "").strip():
            return named
        try:
            names = [self._server.without_the_key(model["id"]) for model in self._server.ask("models")["data"]]
        except (RefusedRequestError, LookupError, TypeError, AttributeError):
            names = []
        if len(names) != 1:
            listed = shorten(", ".join(names), _MODELS_LISTED) or "none"
            raise UsageError(f"--summariser {self._server.url}: set {SUMMARISER_MODEL}. Models that it lists: {listed}")
        return names[0]

    def has_time_for(self, answers: int) -> bool:
        return time.monotonic() + answers * self._slowest < self._server.deadline

    def _complete(self, request: dict[str, Any]) -> tuple[str, bool]:
        """The reply without the model's thinking, and whether it was cut short."""
        reply = self._server.ask("chat/completions", request)
        try:
            choice = reply["choices"][0]
            text = _THINKING.sub("", clean(choice["message"].get("content") or ""))
        except (LookupError, TypeError, AttributeError):
            raise AmisError(f"--summariser {self._server.url}: its reply is not a chat completion") from None
        return self._server.without_the_key(text).strip(), choice.get("finish_reason") == "length"

    def _within(self, messages: list[dict[str, str]], tokens: int) -> tuple[str, bool]:
        request = {"model": self.model, "messages": messages}
        try:
            return self._complete(request | {"max_tokens": tokens, "temperature": 0})
        except RefusedRequestError as error:
            if not re.search("max_tokens|temperature", str(error)):
                raise
            return self._complete(request)  # some reasoning models take neither

    def try_out(self) -> None:
        """A list of models is often public, so only a question shows that the key and the model's name are right."""
        try:
            self._within([{"role": "user", "content": "Hello"}], 1)
        except AmisError as error:
            raise UsageError(str(error)) from None

    def answer(self, instruction: str, material: str, tokens: int) -> str:
        messages = [{"role": "system", "content": instruction}, {"role": "user", "content": material}]
        question = [str(self._server.url), self.model, messages, tokens]
        if known := replies.recall(question):
            return known
        started = time.monotonic()
        text, is_cut = self._within(messages, tokens)
        if not text:  # a reasoning model may spend them all on thinking
            text, is_cut = self._complete({"model": self.model, "messages": messages})
        if not text:
            raise AmisError(f"--summariser {self._server.url}: the model {self.model} gave an empty answer")
        if is_cut:
            whole = _WHOLE_SENTENCES.match(text)
            text = whole[0] if whole else f"{text}…"
        self._slowest = max(self._slowest, time.monotonic() - started)
        replies.keep(question, text)
        return text
