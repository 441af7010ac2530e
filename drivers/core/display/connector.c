// SPDX-License-Identifier: GPL-2.0-only
/* The connector, and its "refresh mode" property. */

#include <drm/drm_atomic_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "device.h"

struct epaper_connector_state {
	struct drm_connector_state base;
	enum epaper_mode wish;
};

#define to_epaper_connector_state(state) \
	container_of_const(state, struct epaper_connector_state, base)

static int connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_epaper(connector->dev)->mode);
}

static int connector_check(struct drm_connector *connector, struct epaper_commit *state)
{
	struct drm_connector_state *new = drm_atomic_get_new_connector_state(state, connector);
	enum epaper_mode wish = to_epaper_connector_state(new)->wish;
	struct epaper *epaper = to_epaper(connector->dev);

	if (wish == EPAPER_MODE_FAST && !epaper->has_fast)
		return -EOPNOTSUPP;
	if (wish == EPAPER_MODE_AUTO)
		return 0;
	/* The plane's update carries the wish, even if the commit has no new frame. */
	return PTR_ERR_OR_ZERO(drm_atomic_get_plane_state(state, &epaper->plane));
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
	.atomic_check = connector_check,
};

static void connector_destroy_state(struct drm_connector *connector,
				    struct drm_connector_state *state)
{
	__drm_atomic_helper_connector_destroy_state(state);
	kfree(to_epaper_connector_state(state));
}

static void connector_reset(struct drm_connector *connector)
{
	struct epaper_connector_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (connector->state)
		connector_destroy_state(connector, connector->state);
	__drm_atomic_helper_connector_reset(connector, state ? &state->base : NULL);
}

/* A wish holds for one commit, so it is not copied. */
static struct drm_connector_state *connector_duplicate_state(struct drm_connector *connector)
{
	struct epaper_connector_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return NULL;
	__drm_atomic_helper_connector_duplicate_state(connector, &state->base);
	return &state->base;
}

static int connector_set_property(struct drm_connector *connector,
				  struct drm_connector_state *state,
				  struct drm_property *property, u64 value)
{
	if (property != to_epaper(connector->dev)->refresh_mode)
		return -EINVAL;
	to_epaper_connector_state(state)->wish = value;
	return 0;
}

/* Always auto: a compositor that writes back what it read must not repeat a wish. */
static int connector_get_property(struct drm_connector *connector,
				  const struct drm_connector_state *state,
				  struct drm_property *property, u64 *value)
{
	if (property != to_epaper(connector->dev)->refresh_mode)
		return -EINVAL;
	*value = EPAPER_MODE_AUTO;
	return 0;
}

static const struct drm_connector_funcs connector_funcs = {
	.reset = connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = connector_duplicate_state,
	.atomic_destroy_state = connector_destroy_state,
	.atomic_set_property = connector_set_property,
	.atomic_get_property = connector_get_property,
};

/**
 * epaper_connector_wish() - tell which kind of refresh a commit asks for
 * @epaper: the panel
 * @state: the commit
 *
 * Return: the kind, or EPAPER_MODE_AUTO.
 */
enum epaper_mode epaper_connector_wish(struct epaper *epaper, struct epaper_commit *state)
{
	struct drm_connector_state *new =
		drm_atomic_get_new_connector_state(state, &epaper->connector);

	return new ? to_epaper_connector_state(new)->wish : EPAPER_MODE_AUTO;
}

/**
 * epaper_connector_init() - create the connector
 * @epaper: the panel, with its encoder
 *
 * Return: 0 or a negative error code.
 */
int epaper_connector_init(struct epaper *epaper)
{
	static const struct drm_prop_enum_list wishes[] = {
		{ EPAPER_MODE_AUTO, "auto" },
		{ EPAPER_MODE_FULL, "full" },
		{ EPAPER_MODE_FAST, "fast" },
	};
	struct drm_connector *connector = &epaper->connector;
	int ret;

	ret = drm_connector_init(&epaper->drm, connector, &connector_funcs, DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(connector, &connector_helper_funcs);

	epaper->refresh_mode = drm_property_create_enum(&epaper->drm, DRM_MODE_PROP_ATOMIC,
							"refresh mode", wishes, ARRAY_SIZE(wishes));
	if (!epaper->refresh_mode)
		return -ENOMEM;
	drm_object_attach_property(&connector->base, epaper->refresh_mode, EPAPER_MODE_AUTO);
	return drm_connector_attach_encoder(connector, &epaper->encoder);
}
