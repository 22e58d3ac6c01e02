import { handleSafeApi } from "@/lib/safe/api/handler";

export const dynamic = "force-dynamic";

export { handleSafeApi as DELETE, handleSafeApi as GET, handleSafeApi as OPTIONS, handleSafeApi as POST };
