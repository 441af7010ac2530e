// SPDX-License-Identifier: GPL-2.0-only
/* What all controllers share: supply, reset, BUSY, the serial port and their rules. */

#include "sim.h"

#define LONGEST_RESET_US	10000
#define HAT_HOLDS_UP_US		4000
#define LONGEST_IDLE_BOOST_US	2000000
#define GLITCH_US		3000
#define FASTEST_READ_HZ		2500000

/* The lines of any chip but the first start with its number. */
void sim_log(struct sim *sim, const char *format, ...)
{
	struct sim_panel *panel = sim->panel;
	int room = SIM_LOG_BYTES - panel->log_len, len = 0;
	char *end = panel->log + panel->log_len;
	va_list args;

	if (sim->index && !panel->mid_line && room > 2)
		len = snprintf(end, room, "%d:", sim->index);
	va_start(args, format);
	len += vsnprintf(end + len, room - len, format, args);
	va_end(args);
	if (len < room) {
		panel->log_len += len;
		panel->mid_line = end[len - 1] != '\n';
	} else {
		sim->violations++; /* a full log must not hide anything */
	}
}

void sim_violation(struct sim *sim, const char *rule, const char *what)
{
	sim->violations++;
	sim_log(sim, "%lld violation %s %s (last command %02x)\n", sim->now, rule, what,
		sim->opcode & 0xff);
}

void sim_overflow(struct sim *sim)
{
	if (!sim->told_overflow)
		sim_violation(sim, "overflow", "more data than the command takes");
	sim->told_overflow = true;
}

/* What the chip does, and below how the host waits for it, for comparing two hosts. */
void sim_step(struct sim *sim, const char *name)
{
	if (sim->options.step_log)
		sim_log(sim, "%lld step %s\n", sim->now, name);
}

void sim_host_reads_busy(struct sim *sim)
{
	sim->busy_seen = sim_busy_pin(sim);
}

static void end_wait(struct sim *sim)
{
	if (sim->options.step_log)
		sim_log(sim, "%lld seen %d\n", sim->now, sim->busy_seen);
	sim->busy_seen = -1;
}

void sim_end_command(struct sim *sim)
{
	if (sim->opcode < 0)
		return;
	if (!sim->count && !sim->chip->protocol->byte &&
	    (!sim->opcode || (sim->chip->key && sim_listed("\x02\x12", sim->opcode))))
		sim_violation(sim, "parameters", "a command without its parameter");
	/* How often a host polls the IT8951 is a matter of timing. */
	if (sim->options.wire_log && sim->chip->protocol->byte) {
		if (sim->opcode != 0x10)
			sim_log(sim, "%lld wire %04x=%d*%08x\n", sim->now, sim->opcode, sim->count,
				sim->wire_hash);
	} else if (sim->options.wire_log) {
		sim_log(sim, "%lld wire %02x", sim->now, sim->opcode);
		if (sim->count > (int)sizeof(sim->wire_head))
			sim_log(sim, "=%d*%08x", sim->count, sim->wire_hash);
		for (int i = 0; sim->count <= (int)sizeof(sim->wire_head) && i < sim->count; i++)
			sim_log(sim, "%s%02x", i ? "" : "=", sim->wire_head[i]);
		sim_log(sim, "\n");
	}
	sim->opcode = -1;
}

void sim_flush_log(struct sim *sim)
{
	/* Whoever asks for the wire reads it between refreshes. */
	if (sim->options.wire_log)
		sim_end_command(sim);
	if (sim->busy_seen >= 0)
		end_wait(sim);
}

void sim_clear_registers(struct sim *sim)
{
	for (int opcode = 0; opcode < 256; opcode++) {
		memset(sim->regs[opcode], 0, sim->reg_len[opcode]);
		sim->reg_len[opcode] = 0;
	}
	sim->chip->protocol->reset(sim);
}

void sim_lose_ram(struct sim *sim)
{
	memset(sim->written[0], 0, sim->ram_used);
	memset(sim->written[1], 0, sim->ram_used);
}

void sim_init(struct sim *sim)
{
	sim->chip = sim->glass->chip;
	sim->options.vcom = 1500;
	sim->options.celsius = 23;
	sim->options.slowness = 1;
	sim->options.busy_after_off = sim->glass->busy_after_off;
	sim->opcode = -1;
	sim->busy_seen = -1;
	sim->border = INK_UNKNOWN;
	memset(sim->pixels, INK_UNKNOWN, sim->glass->width * sim->glass->height);
	sim_clear_registers(sim);
}

static bool is_working(const struct sim *sim)
{
	return sim->options.stuck || sim->now < sim->busy_until;
}

void sim_go_busy(struct sim *sim, int us)
{
	sim->busy_from = sim->now + sim->options.late_us;
	sim->busy_until = sim->busy_from + us;
	sim->busy_us += us;
}

void sim_advance(struct sim *sim, s64 now)
{
	s64 idle_since = sim->busy_until > sim->active_at ? sim->busy_until : sim->active_at;

	sim->now = now;
	if (sim->refreshing && !is_working(sim)) {
		sim->refreshing = false;
		memcpy(sim->pixels, sim->next_pixels, sim->glass->width * sim->glass->height);
		sim->border = sim->next_border;
	}
	if (sim->boosting && !is_working(sim) && !sim->told_booster &&
	    now - idle_since > LONGEST_IDLE_BOOST_US) {
		sim->told_booster = true;
		sim_violation(sim, "booster", "left on for over 2 s");
	}
	if (sim->in_reset && sim->supplied && !sim->told_reset &&
	    !sim->panel->glass->plain_reset &&
	    now - sim->reset_at > (sim->options.supply_follows_reset ? HAT_HOLDS_UP_US :
								       LONGEST_RESET_US)) {
		sim->told_reset = true;
		sim_lose_ram(sim);
		sim_violation(sim, "reset", "held so long that a HAT would lose its supply");
	}
}

/* A reset and a power cut both stop the booster and whatever the chip was doing. */
static void halt(struct sim *sim)
{
	if (sim->refreshing) {
		if (!sim->options.stuck)
			sim_violation(sim, "cut", "a running refresh was cut short");
		memset(sim->pixels, INK_UNKNOWN, sim->glass->width * sim->glass->height);
	}
	sim_end_command(sim);
	end_wait(sim);
	sim->busy_parked = false;
	sim->refreshing = false;
	sim->boosting = false;
	sim->asleep = false;
	sim->busy_until = 0;
}

void sim_supply(struct sim *sim, bool on)
{
	if (sim->supplied == on)
		return;
	sim->supplied = on;
	if (on)
		return;
	if (sim->boosting && !sim->refreshing)
		sim_violation(sim, "booster", "the supply was cut with the booster on");
	halt(sim);
	sim_lose_ram(sim);
	sim_clear_registers(sim);
	sim->power_cuts++;
	if (sim->options.power_cut_frees)
		sim->options.stuck = 0;
}

void sim_reset_pin(struct sim *sim, bool level)
{
	if (sim->in_reset == !level)
		return;
	sim->in_reset = !level;
	if (!sim->in_reset) {
		sim_step(sim, "reset");
		if (sim->chip->protocol->byte)
			sim->ite.ready_at = sim->now + sim->chip->protocol->reset_us;
		else if (sim->chip->protocol->reset_us)
			sim_go_busy(sim, sim->chip->protocol->reset_us);
		return;
	}
	sim->reset_at = sim->now;
	sim->told_reset = false;
	halt(sim);
	if (sim->options.wire_log)
		sim_log(sim, "%lld wire reset\n", sim->now);
	if (!sim->options.registers_survive_reset)
		sim_clear_registers(sim);
}

/* When a bad contact on BUSY opens in this refresh. A glitch passes only the refresh's start. */
static s64 contact_opens(const struct sim *sim)
{
	if (!sim->refreshing || !(sim->options.busy_glitch || sim->options.dropout_ms))
		return SIM_NEVER;
	return sim->busy_from +
	       (sim->options.busy_glitch ? GLITCH_US : sim->options.dropout_at_ms * 1000LL);
}

static s64 contact_closes(const struct sim *sim)
{
	if (!sim->refreshing || !sim->options.dropout_ms)
		return SIM_NEVER;
	return contact_opens(sim) + sim->options.dropout_ms * 1000LL;
}

bool sim_busy_pin(const struct sim *sim)
{
	bool busy = sim->options.stuck || sim->busy_parked ||
		    (sim->now >= sim->busy_from && sim->now < sim->busy_until) ||
		    (sim->asleep && sim->chip->protocol == &sim_solomon);

	/* Whether HRDY covers a refresh is ite.c's to say. */
	if (sim->chip->protocol->byte)
		busy = sim->options.stuck || sim->now < sim->ite.ready_at;
	if (sim->now >= contact_opens(sim) && sim->now < contact_closes(sim))
		busy = false;
	/* A line that nobody drives: 1 floats to the idle level, and 2 to the busy one. */
	if (sim->options.absent || sim->options.busy_wire_loose)
		busy = sim->options.absent == 2;
	else if (!sim->supplied)
		return false;
	return (busy == sim->chip->protocol->busy_level) ^ sim->options.busy_inverted;
}

s64 sim_next_change(const struct sim *sim)
{
	if (sim->now < sim->ite.ready_at)
		return sim->ite.ready_at;
	if (sim->now >= sim->busy_until)
		return SIM_NEVER;
	if (sim->now < contact_opens(sim) && contact_opens(sim) < sim->busy_until)
		return contact_opens(sim);
	if (sim->now < contact_closes(sim) && contact_closes(sim) < sim->busy_until)
		return contact_closes(sim);
	return sim->now < sim->busy_from ? sim->busy_from : sim->busy_until;
}

void sim_clock(struct sim *sim, u32 hz, bool reading)
{
	if (hz > (reading ? FASTEST_READ_HZ : sim->chip->max_mhz * 1000000U))
		sim_violation(sim, "clock", "above the controller's limit");
}

void sim_deselect(struct sim *sim)
{
	sim->shift_bits = 0;
	sim->frame_bytes = 0;
	sim->opcode_in_frame = false;
}

static void begin_command(struct sim *sim, u8 opcode)
{
	/* Status and no-operation commands are allowed at any time. */
	bool harmless = opcode == sim->chip->protocol->harmless;

	sim_end_command(sim);
	sim->for_another = sim->glass->address && !sim->chip->protocol->is_addressed(sim, &opcode);
	if (sim->for_another)
		return;
	if (!harmless)
		end_wait(sim);
	sim->opcode = opcode;
	sim->count = 0;
	sim->reads = 0;
	sim->wire_hash = 0;
	sim->told_overflow = false;
	sim->opcode_in_frame = true;
	sim->ignoring = true;

	if (!sim->supplied || sim->in_reset)
		sim_violation(sim, "unpowered", "a command without supply, or during reset");
	else if (sim->asleep)
		sim_violation(sim, "asleep", "a command in deep sleep");
	else if (sim_listed(sim->chip->protocol->programming, opcode))
		sim_violation(sim, "otp", "a command that programs the OTP");
	else if (!harmless && is_working(sim))
		sim_violation(sim, "busy", "a command while busy");
	else
		sim->ignoring = harmless;

	/* Short busy spells do not stop the chips from listening; a refresh does. */
	if (sim->ignoring && !harmless && sim->supplied && !sim->in_reset && !sim->asleep &&
	    !sim->refreshing && !sim->options.stuck)
		sim->ignoring = sim_listed(sim->chip->protocol->programming, opcode);
	if (!sim->ignoring)
		sim->chip->protocol->command(sim);
}

static void take_data(struct sim *sim, u8 byte)
{
	if (sim->for_another)
		return;
	if (sim->opcode < 0) {
		sim_violation(sim, "parameters", "data without a command");
		return;
	}
	sim->wire_hash = sim_hash(sim->wire_hash + 1, byte);
	if (sim->count < (int)sizeof(sim->wire_head))
		sim->wire_head[sim->count] = byte;
	if (!sim->ignoring) {
		if (sim->count < SIM_REG_BYTES) {
			sim->regs[sim->opcode][sim->count] = byte;
			if (sim->reg_len[sim->opcode] <= sim->count)
				sim->reg_len[sim->opcode] = sim->count + 1;
		}
		sim->chip->protocol->data(sim, byte);
	}
	sim->count++;
}

void sim_write(struct sim *sim, bool dc, u8 byte)
{
	if (sim->options.absent)
		return;
	if (sim->options.three_line) {
		sim->shift = sim->shift << 8 | byte;
		sim->shift_bits += 8;
		if (sim->shift_bits < 9)
			return;
		sim->shift_bits -= 9;
		dc = sim->shift >> sim->shift_bits & 0x100;
		byte = sim->shift >> sim->shift_bits;
	}
	sim->active_at = sim->now;
	sim->told_booster = false;
	if (sim->glass->no_dc)
		dc = sim->frame_bytes;
	if (sim->chip->protocol->byte) {
		sim->chip->protocol->byte(sim, byte);
	} else if (sim->chip->byte_select && sim->frame_bytes) {
		if (sim->frame_bytes == 1)
			sim_violation(sim, "select", "more than one byte under a chip select");
	} else if (dc) {
		take_data(sim, byte);
	} else {
		begin_command(sim, byte);
	}
	sim->frame_bytes++;
}

u8 sim_read(struct sim *sim)
{
	u8 byte;

	if (sim->options.absent)
		return 0xff;
	if (!sim->chip->protocol->byte && (sim->opcode < 0 || sim->ignoring || is_working(sim))) {
		sim_violation(sim, "read", "no answer is ready");
		return 0xff;
	}
	byte = sim->chip->protocol->read(sim);
	sim->reads++;
	sim->frame_bytes++;
	return byte;
}
