import numpy

from spacy_countability.detection.scoring.slips import SCALES, SHAPES, Slips
from spacy_countability.grammar.forms import form

MEANT = 100_000
A, BARE, THE = (form(article, False) for article in ("a", "", "the"))


def slips_of(dropped, added):
    counts = {name: MEANT * numpy.eye(shape[0]) for name, shape in SHAPES.items()}
    counts["articles"][A, BARE], counts["articles"][BARE, THE] = MEANT * dropped, MEANT * added
    return counts


def odds(slips, meant, written):
    """Of the slip against no slip, for the class's typical writer."""
    channel = slips.channel
    column = channel.intended[written].tolist().index(meant)
    by_writer = channel.likelihood[written, column] / channel.likelihood[meant, 0]
    return numpy.exp(
        numpy.interp(numpy.log(slips.typical_scale), numpy.log(SCALES), numpy.log(by_writer))
    )


def test_a_careful_class_gets_the_rates_that_were_counted():
    own = Slips(slips_of(0.4, 0.06), {}).for_class(slips_of(0.04, 0.02))
    assert numpy.allclose([odds(own, A, BARE), odds(own, BARE, THE)], [0.04, 0.02], rtol=0.05)
