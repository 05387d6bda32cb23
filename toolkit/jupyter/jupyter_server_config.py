"""Settings for the JupyterLab that ./overlaylab lab starts."""

import bleach  # type: ignore[import-untyped]

# The default HTML export prints every tag that it does not know as text. These run no script.
STRUCTURE = {"br", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "p", "tbody", "th", "thead"}
NBCONVERTS_OWN = {*bleach.ALLOWED_TAGS, "code", "div", "pre", "span", "table", "td", "tr"}


def clean_html(markup: object) -> str:
    attributes = {**bleach.ALLOWED_ATTRIBUTES, "*": ["class", "id"]}
    return str(bleach.clean(str(markup), tags=NBCONVERTS_OWN | STRUCTURE, attributes=attributes))


c = get_config()  # type: ignore[name-defined]  # noqa: F821
c.TemplateExporter.filters = {"clean_html": clean_html}
