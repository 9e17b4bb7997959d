"""Follows one or two hands from picture to picture, and keeps each in its own place."""

import math

import pygame

from controllers.camera.networks import Crop, Hand, Networks

_SEARCH_EVERY = 15  # pictures, while a hand is being followed: a search costs as much as three
_REMEMBERED = 45  # pictures for which a hand that has gone keeps its place
_STILL = 0.04  # of the crop's side, and radians


class Tracker:
    """Follows one or two hands from picture to picture."""

    def __init__(self, networks: Networks, count: int) -> None:
        self._networks, self._pictures = networks, 0
        self._hands: list[Hand | None] = [None] * count
        self._crops: dict[int, tuple[int, Crop]] = {}
        """For each place: when its hand was last seen, and where."""

    def follow(self, picture: pygame.Surface) -> list[Hand | None]:
        self._pictures += 1
        hands, was_seen = self._hands, any(self._hands)
        for place, before in enumerate(hands):
            hand = self._networks.hand(picture, self._crops[place][1]) if before else None
            self._put(place, None if hand and self._is_taken(hand.crop, hands[:place]) else hand)
        if not all(hands) and (not (was_seen and any(hands)) or self._pictures % _SEARCH_EVERY == 0):
            self._search(picture)
        return list(hands)

    def _put(self, place: int, hand: Hand | None) -> None:
        """The crop stays where it is under a still hand, so that the tracker does not chase its own noise."""
        was_seen, self._hands[place] = self._hands[place], hand
        if hand:
            old = self._crops[place][1] if was_seen else None
            is_still = (
                old
                and math.dist(old[:3], hand.crop[:3]) < _STILL * old.side
                and abs(old.angle - hand.crop.angle) < 2 * _STILL
            )
            self._crops[place] = self._pictures, old if old and is_still else hand.crop

    def _search(self, picture: pygame.Surface) -> None:
        found: list[Hand] = []
        for crop in self._networks.palms(picture)[:3]:
            hand = None if self._is_taken(crop, self._hands) else self._networks.hand(picture, crop)
            if hand and not self._is_taken(hand.crop, [*self._hands, *found]):
                found.append(hand)
        # A raised hand is the one that is meant to play. Of two, the first is on the player's right.
        found = sorted(found, key=lambda hand: hand.crop.y)[: self._hands.count(None)]
        for hand in sorted(found, key=lambda hand: -hand.crop.x):
            free = [place for place, each in enumerate(self._hands) if each is None]
            self._put(min(free, key=lambda place: self._distance(place, hand.crop)), hand)

    def _distance(self, place: int, crop: Crop) -> float:
        seen, last = self._crops.get(place, (-_REMEMBERED, crop))
        return math.dist(last[:2], crop[:2]) if self._pictures - seen < _REMEMBERED else math.inf

    @staticmethod
    def _is_taken(crop: Crop, hands: list[Hand | None]) -> bool:
        return any(hand and hand.crop.overlaps(crop) for hand in hands)
