"""From an image file, however it was saved, to the picture that OCR reads or that a curator sees."""

import io
from math import ceil

import numpy as np
from PIL import ExifTags, Image, ImageOps

from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError

_BAD_IMAGE = (OSError, ValueError, SyntaxError, EOFError)
_DAMAGED = "the image is truncated or damaged"
_DEEP_MODES = ("I", "F", "I;16", "I;16L", "I;16B", "I;16N")
_WHITE = 255
_WHITE_IS_ZERO = 0  # a value of TIFF's PhotometricInterpretation
Image.MAX_IMAGE_PIXELS = None  # _open applies our own limit


def _open(data: bytes, frame: int = 0) -> Image.Image:
    image = Image.open(io.BytesIO(data))
    image.seek(frame)
    if image.width * image.height > limits.IMAGE_PIXELS:
        raise InputError(f"the image is over the limit of {limits.IMAGE_PIXELS // 1_000_000} million pixels")
    return image


def describe(data: bytes) -> tuple[str, int]:
    """An image file's media type, and how many pages it holds."""
    try:
        image = _open(data)
        if image.format == "MPO":  # a camera's JPEG, whose further frames are previews
            return "image/jpeg", 1
        return Image.MIME.get(image.format or "", "image/x-unknown"), getattr(image, "n_frames", 1)
    except _BAD_IMAGE:
        raise InputError(_DAMAGED) from None


def _in_eight_bits(image: Image.Image) -> Image.Image:
    """Pillow would clip at 255. The brightest level becomes white, since scanners fill 10 to 16 of the bits."""
    levels = np.array(image, dtype=np.float32)
    levels *= _WHITE / (levels.max() or 1)
    return Image.fromarray(levels.clip(0, _WHITE, out=levels).round().astype(np.uint8))


def _as_viewed(image: Image.Image) -> Image.Image:
    """Turned as its EXIF says, in eight bits, and on white where it is transparent."""
    is_negative = image.getexif().get(ExifTags.Base.PhotometricInterpretation) == _WHITE_IS_ZERO
    ImageOps.exif_transpose(image, in_place=True)
    if image.mode in _DEEP_MODES:
        # Pillow puts a negative right by itself only up to 8 bits.
        return ImageOps.invert(_in_eight_bits(image)) if is_negative else _in_eight_bits(image)
    if image.mode == "LAB":
        return image.getchannel("L")
    if image.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image


def grey_picture(data: bytes, frame: int) -> Image.Image:
    """One page in 8-bit grey, as a viewer shows it."""
    try:
        return _as_viewed(_open(data, frame)).convert("L")
    except _BAD_IMAGE:
        raise InputError(_DAMAGED) from None


def screen_picture(data: bytes, frame: int, longest_side: int) -> Image.Image:
    """One page in its own colours, no larger than asked."""
    try:
        image = _open(data, frame)
        shrinking = longest_side / max(image.size)
        image.draft(None, (ceil(image.width * shrinking), ceil(image.height * shrinking)))  # quick, for a JPEG
        image = _as_viewed(image)
        image = image.convert("L" if image.mode in ("1", "L") else "RGB")
        image.thumbnail((longest_side, longest_side), Image.Resampling.BILINEAR)
        return image
    except _BAD_IMAGE:
        raise InputError(_DAMAGED) from None
