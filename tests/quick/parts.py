# SPDX-License-Identifier: GPL-2.0-only
"""The parts of make test."""

DATASHEETS = ["wf0154t8", "depg0420bnu", "waveshare-7in5-v1", "waveshare-1in54b-v2", "mde0154a"]
OTHER_FAMILIES = ["waveshare-1in54g", "it8951"]
FAST = ["waveshare-2in13-v4", "waveshare-2in13d"]

# Debian's kernel cannot load an overlay, so these are applied before it boots.
PANELS = DATASHEETS + OTHER_FAMILIES + FAST

# For each module, words that choose its cases; with none, all are run. The longest part is first.
IN_THE_MACHINE = {
    "tools": {
        "guest.test_tool": ["picture_on_the_glass_wf0154t8", "fault_is_named", "budget_and_now",
                            "clear_is_white_under_invert", "save_and_restore", "text_from_words"],
        "guest.test_doctor": ["test_healthy", "test_busy"],
        "guest.test_python": ["failures_have_the_drivers_words"],
        "guest.test_programs": ["partial_updates_never_wait"],
    },
    "panels": {
        "guest.test_panels": [f"on_record_{name}" for name in PANELS],
        "guest.test_drawing": ["drm_then_fbdev", "odd_damage_clips"],
        "guest.test_kms": [],
    },
    "console-and-faults": {
        "guest.test_console": ["stays_off_by_default_wf0154t8", f"cursor_rests_{FAST[0]}"],
        "guest.test_faults": [f"stuck_from_power_up_{FAST[0]}", f"in_mid_refresh_{FAST[1]}",
                              "no_panel_wf0154t8_1", "disturb_the_refresh_waveshare-7in5-v1",
                              "blank_otp_depg0420bnu", "inverted_polarity_waveshare-1in54b-v2"],
    },
    "kunit": {"guest.test_kunit": []},
}
ON_THE_HOST = {
    "pictures": {"host.test_preview": ["same_result", "refused", "placement", "linear_light",
                                       "palette", "nearest_ink", "usage_errors", "manual_has"]},
    "setup-and-waveform": {
        "host.test_config_txt": ["once_twice_and_back", "second_panel", "set_and_unset"],
        "host.test_build": ["Waveform"],
        "host.test_names": ["no_match", "name_is_taken"],
        "host.test_panel_text": ["Program"],
    },
    "simulator": {"host.test_simulator": []},
}
