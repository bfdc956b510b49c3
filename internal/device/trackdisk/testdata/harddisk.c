/* Unit 0 is a disk of 5 GiB. */
#include "disk.h"

static UBYTE sector[512], sense[18];
static struct SCSICmd cmd;

/* Moves the sector that is at 4 GiB + offset. */
static int far(int code, ULONG offset)
{
	io->io_Actual = 1;
	return command(code, sector, offset, 512);
}

static int scsi(char *block, int length, int flags)
{
	cmd = (struct SCSICmd){.scsi_Data = (APTR)sector, .scsi_Length = sizeof sector, .scsi_Command = (APTR)block,
		.scsi_CmdLength = length, .scsi_Flags = flags, .scsi_SenseData = sense, .scsi_SenseLength = sizeof sense};
	return command(HD_SCSICMD, &cmd, 0, sizeof cmd);
}
#define SCSI(block, flags) scsi(block, sizeof block - 1, flags)

static void past_4_gib(void)
{
	struct {
		ULONG format, size;
		UWORD type, subtype, *commands;
	} query = {0};
	CHECK_EQ(command(0x4000, &query, 0, sizeof query), 0);
	CHECK(io->io_Actual == 16 && query.size == 16 && query.type == 5);
	while (*query.commands && *query.commands != 0xc000)
		query.commands++;
	CHECK(*query.commands);

	strcpy((char *)sector, "TD64");
	CHECK_EQ(far(25, 512), 0);
	CHECK(far(CMD_READ, 512) == 0 && sector[0] == 0); /* which ignores io_Actual */
	CHECK(far(0xc000, 512) == 0 && io->io_Actual == 512 && !strcmp((char *)sector, "TD64"));
	strcpy((char *)sector, "NSD");
	CHECK_EQ(far(0xc001, 1024), 0);
	CHECK_EQ(far(24, 1 << 30), IOERR_BADLENGTH);
}

static void direct(void)
{
	CHECK_EQ(SCSI("\x00\0\0\0\0\0", 0), 0);
	CHECK(SCSI("\x12\0\0\0\x24\0", SCSIF_READ) == 0 && cmd.scsi_Actual == 36 && !memcmp(sector + 8, "amigo", 5));
	CHECK(SCSI("\x25\0\0\0\0\0\0\0\0\0", SCSIF_READ) == 0 && cmd.scsi_Actual == 8);
	CHECK(((ULONG *)sector)[0] == (5 << 21) - 1 && ((ULONG *)sector)[1] == 512);
	CHECK(SCSI("\x1a\0\x03\0\xff\0", SCSIF_READ) == 0 && sector[12] == 3 && sector[23] == 32);
	CHECK(SCSI("\x28\0\0\x80\0\x02\0\0\x01\0", SCSIF_READ) == 0 && !strcmp((char *)sector, "NSD"));
	CHECK_EQ(SCSI("\x0a\0\0\x05\x01\0", SCSIF_WRITE), 0);
	sector[0] = 0;
	CHECK(command(CMD_READ, sector, 5 * 512, 512) == 0 && !strcmp((char *)sector, "NSD"));

	CHECK_EQ(SCSI("\x28\0\0\xa0\0\0\0\0\x01\0", SCSIF_READ | SCSIF_AUTOSENSE), HFERR_BadStatus);
	CHECK(cmd.scsi_Status == 2 && cmd.scsi_SenseActual == 18 && sense[2] == 5 && sense[12] == 0x21);
	CHECK_EQ(SCSI("\x28\0\0\0\0\0\0\0\x02\0", SCSIF_READ), HFERR_BadStatus); /* more than the buffer holds */
	CHECK_EQ(SCSI("\xff\0\0\0\0\0", 0), HFERR_BadStatus);
	CHECK(SCSI("\x03\0\0\0\x12\0", SCSIF_READ) == 0 && sector[2] == 5 && sector[12] == 0x20);
}

int main(void)
{
	struct DriveGeometry g;
	CHECK_EQ(open_unit("scsi.device", 1), HFERR_SelTimeout);
	CHECK_EQ(open_unit("scsi.device", 0), 0);
	CHECK(command(TD_GETGEOMETRY, &g, 0, sizeof g) == 0 && g.dg_TotalSectors == 5 << 21);
	CHECK_EQ(command(CMD_READ, (APTR)0xf0000000, 0, 512), IOERR_BADADDRESS);
	past_4_gib();
	direct();
	CloseDevice(io);
	return 0;
}
