"""The REST routes, with the fields that they take and give. The names of schemas are private."""

from unittest.mock import MagicMock, patch

from nrp_viewer.web import app as web
from nrp_viewer.web.routes import simulations


def shape(path, schema, schemas, taken):
    """What is taken may widen, and is a list. What is given may not, and is a text."""
    options = [
        schemas[each["$ref"].rpartition("/")[2]] if "$ref" in each else each
        for each in schema.get("anyOf", [schema])
    ]
    kinds = [str(kind) for each in options for kind in each.get("enum", [each.get("type", "any")])]
    yield path, kinds if taken else " or ".join(sorted(kinds))
    if taken and schema.get("default") is not None:
        yield f"{path} default", str(schema["default"])
    for each in options:
        if taken and "properties" in each:
            yield f"{path} requires", each.get("required", [])
        inner = {f".{name}": field for name, field in each.get("properties", {}).items()}
        inner |= {"[]": each.get("items"), ".*": each.get("additionalProperties")}
        for name, field in inner.items():
            if isinstance(field, dict):
                yield from shape(path + name, field, schemas, taken)


def operation(route, spec, schemas):
    query = [each for each in spec.get("parameters", []) if each["in"] != "path"]
    body = spec.get("requestBody", {})
    required = [each["name"] for each in query if each.get("required")]
    yield f"{route} requires", required + ["body"] * body.get("required", False)
    for each in query:
        yield from shape(f"{route} {each['in']} {each['name']}", each["schema"], schemas, True)
    for content in body.get("content", {}).values():
        yield from shape(f"{route} body", content["schema"], schemas, True)
    for status, response in spec["responses"].items():
        if status.startswith("2"):
            yield f"{route} status", status
            for content in response.get("content", {}).values():
                yield from shape(f"{route} answer", content.get("schema", {}), schemas, False)


def listing(released):
    with patch.object(web, "StaticFiles"):  # the page need not have been built
        api = web.create_app(MagicMock()).openapi()
    schemas = api["components"]["schemas"]
    for path, methods in api["paths"].items():
        for method, spec in methods.items():
            yield from operation(f"{method.upper()} {path}", spec, schemas)
    refusal = api["paths"]["/api/simulations"]["post"]["responses"]["4XX"]["content"]["application/json"]
    yield from shape("refusal", refusal["schema"], schemas, False)
    for route in simulations.sockets.routes:  # OpenAPI has no websockets
        yield f"websocket /api{route.path}", True
